import type { Logger } from "pino";
import type { Remote } from "../accounts/remotes.ts";
import { messageOf } from "../git/errors.ts";
import type { FileConflict } from "../wiki/sync/merge-trees.ts";
import { syncWith } from "../wiki/sync/sync.ts";
import type { Wiki } from "../wiki/wiki.ts";

const FIRST_RETRY_MS = 2000;
const LAST_RETRY_MS = 300_000;

/** Keeps one wiki in step with one remote, in the background. Its state is worked out afresh after a restart. */
export class Syncer {
  lastSuccess: Date | null = null;
  /** Why the last attempt failed, in plain words. */
  error: string | null = null;
  conflicts: readonly FileConflict[] = [];
  private running: Promise<void> | null = null;
  private next: Promise<void> | null = null;
  private failures = 0;
  private due = 0;
  /** The tip that the last attempt dealt with. */
  private tip = "";
  private readonly stopping = new AbortController();

  constructor(
    readonly wiki: Wiki,
    readonly remote: Remote,
    private readonly intervalMs: number,
    private readonly log: Logger,
  ) {}

  /** Starts an attempt if the timer has run out, or the branch has moved. After a failure only the back-off counts. */
  poll(): void {
    const hasNews =
      this.failures === 0 && this.remote.direction !== "pull" && this.wiki.tip().id !== this.tip;
    if (!this.running && (hasNews || Date.now() >= this.due)) void this.run();
  }

  /** Resolves, and never rejects, after an attempt that began no earlier than this call. */
  run(): Promise<void> {
    if (!this.running) {
      this.running = this.attempt().finally(() => {
        this.running = null;
      });
      return this.running;
    }
    this.next ??= this.running.then(() => {
      this.next = null;
      return this.run();
    });
    return this.next;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await (this.next ?? this.running);
  }

  private async attempt(): Promise<void> {
    const { wiki, remote } = this;
    if (this.stopping.signal.aborted) return;
    try {
      this.tip = wiki.tip().id;
      this.conflicts = await syncWith(wiki, remote, this.stopping.signal);
      if (this.conflicts.length === 0) this.lastSuccess = new Date();
      this.error = null;
      this.failures = 0;
      this.due = Date.now() + this.intervalMs;
    } catch (error) {
      if (this.stopping.signal.aborted) return;
      if (this.error !== messageOf(error))
        this.log.warn({ wiki: remote.wiki, remote: remote.name }, `Sync failed: ${messageOf(error)}`);
      this.error = messageOf(error);
      this.due = Date.now() + Math.min(FIRST_RETRY_MS * 2 ** this.failures++, LAST_RETRY_MS);
    }
  }
}
