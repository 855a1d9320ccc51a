import type { Remote } from "../accounts/remotes.ts";
import { TransferError } from "../remote/transfer-error.ts";
import { errorMessage } from "../support/errors.ts";
import { WikiError } from "../wiki/errors.ts";
import type { OpenConflict } from "../wiki/sync/settle.ts";
import type { Wiki } from "../wiki/wiki.ts";
import type { RunningSite } from "./running-site.ts";

const FIRST_RETRY_MS = 2000;
const LAST_RETRY_MS = 300_000;
/** Fewer failures in a row than this may be a hiccup of the network, which only admins are told of. */
const LASTING_FAILURES = 4;

/** Why syncing has not worked since the last success. */
export interface Failure {
  readonly since: Date;
  /** In plain words and the host's own, without git's details. It is fit for anyone who may read the wiki. */
  readonly summary: string;
  /** True once it has gone on for a while, or at once if waiting will not help. */
  readonly isLasting: boolean;
}

function summarize(error: unknown): Omit<Failure, "since"> {
  if (error instanceof TransferError) return { summary: error.summary, isLasting: error.isRefusal };
  if (error instanceof WikiError) return { summary: error.message, isLasting: error.code !== "NOT_READY" };
  // Other messages may name places on the server's disk.
  return { summary: "An admin can see why in the wiki's settings.", isLasting: false };
}

/**
 * Keeps one wiki in step with one remote, in the background. Nothing here outlasts a restart. The code that syncs is
 * loaded on first use, so that a server without remotes never loads it.
 */
export class Syncer {
  lastSuccess: Date | null = null;
  /** Why the last attempt failed, with all the details that an admin may see. */
  error: string | null = null;
  failure: Failure | null = null;
  conflicts: readonly OpenConflict[] = [];
  private running: Promise<void> | null = null;
  private next: Promise<void> | null = null;
  private failures = 0;
  private due = 0;
  /** The tip that the last attempt dealt with. */
  private tip = "";
  private readonly stopping = new AbortController();

  constructor(
    private readonly site: RunningSite,
    readonly wiki: Wiki,
    private readonly initialRemote: Remote,
  ) {}

  /** The remote as of the site's last `refresh`. If it has been removed, this is how it was at the start. */
  get remote(): Remote {
    const { wiki, name } = this.initialRemote;
    const current = this.site.remotes.find((remote) => remote.wiki === wiki && remote.name === name);
    return current ?? this.initialRemote;
  }

  /** Starts an attempt if one is due, or if there is a new commit to push. After a failure it waits in any case. */
  poll(): void {
    const { paused, direction } = this.remote;
    if (paused !== null) {
      this.due = 0;
      return;
    }
    const hasNewCommit = this.failures === 0 && direction !== "pull" && this.wiki.tip().id !== this.tip;
    if (!this.running && (hasNewCommit || Date.now() >= this.due)) void this.run();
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

  /** Returns the conflicts as they are now, without the network. Saves and other processes change them at any time. */
  async findConflicts(): Promise<readonly OpenConflict[]> {
    const { listOpenConflicts } = await import("./sync-remote.ts");
    this.conflicts = await listOpenConflicts(this.wiki, this.remote);
    return this.conflicts;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await (this.next ?? this.running);
  }

  private async attempt(): Promise<void> {
    const { signal } = this.stopping;
    if (signal.aborted) return;
    try {
      this.conflicts = await this.exchange(signal);
      if (this.conflicts.length === 0) this.lastSuccess = new Date();
      this.error = null;
      this.failure = null;
      this.failures = 0;
      this.due = Date.now() + this.site.settings.syncInterval * 1000;
    } catch (error) {
      if (!signal.aborted) this.recordFailure(error);
    }
  }

  private async exchange(signal: AbortSignal): Promise<OpenConflict[]> {
    const { site, wiki } = this;
    const { syncRemote } = await import("./sync-remote.ts");
    // The remote may have been paused or resumed just now.
    await site.refresh();
    signal.throwIfAborted();
    this.tip = wiki.tip().id;
    try {
      return await syncRemote(site.accounts.remotes, wiki, this.remote, signal);
    } finally {
      // The exchange may have paused it, or learned its branch. A failure to read that must not hide its result.
      await site.refresh().catch((error: unknown) => {
        site.log.error({ err: error }, "The site database could not be read after a sync");
      });
    }
  }

  private recordFailure(error: unknown): void {
    const { wiki, name, paused } = this.remote;
    const message = errorMessage(error);
    if (message !== this.error) this.site.log.warn({ wiki, remote: name }, `Sync failed: ${message}`);
    this.error = message;
    if (paused !== null) {
      this.failure = null;
      this.failures = 0;
      this.due = 0;
      return;
    }
    this.due = Date.now() + Math.min(FIRST_RETRY_MS * 2 ** this.failures, LAST_RETRY_MS);
    this.failures++;
    const { summary, isLasting } = summarize(error);
    const since = this.failure?.since ?? new Date();
    this.failure = { since, summary, isLasting: isLasting || this.failures >= LASTING_FAILURES };
  }
}
