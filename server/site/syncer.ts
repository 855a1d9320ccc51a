import type { Logger } from "pino";
import type { Remote, Remotes } from "../accounts/remotes.ts";
import { TransferError } from "../remote/transfer-error.ts";
import { errorMessage } from "../support/errors.ts";
import { WikiError } from "../wiki/errors.ts";
import type { OpenConflict } from "../wiki/sync/settle.ts";
import { openConflicts } from "../wiki/sync/sync.ts";
import type { Wiki } from "../wiki/wiki.ts";
import { knownPeer, syncRemote } from "./sync-remote.ts";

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

/** Keeps one wiki in step with one remote, in the background. Its state is worked out afresh after a restart. */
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
    readonly wiki: Wiki,
    private readonly first: Remote,
    private readonly remotes: Remotes,
    private readonly intervalMs: number,
    private readonly log: Logger,
  ) {}

  /** With the state that `site.db` has for it now. */
  get remote(): Remote {
    const { first } = this;
    return this.remotes.list(first.wiki).find(({ name }) => name === first.name) ?? first;
  }

  /** Starts an attempt if the timer has run out, or the branch has moved. After a failure only the back-off counts. */
  poll(): void {
    const { paused, direction } = this.remote;
    if (paused !== null) {
      this.due = 0;
      return;
    }
    const hasNews = this.failures === 0 && direction !== "pull" && this.wiki.tip().id !== this.tip;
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

  /** The conflicts as they are now, without the network. Saves and other processes change them between attempts. */
  async findConflicts(): Promise<readonly OpenConflict[]> {
    const { remote } = this;
    // After a rewrite, the remote's side of a conflict is the history that was removed.
    const peer = remote.rewritten ? null : knownPeer(remote);
    this.conflicts = peer ? await openConflicts(this.wiki, peer) : [];
    return this.conflicts;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await (this.next ?? this.running);
  }

  private async attempt(): Promise<void> {
    const { wiki, stopping } = this;
    if (stopping.signal.aborted) return;
    try {
      this.tip = wiki.tip().id;
      this.conflicts = await syncRemote(this.remotes, wiki, this.remote, stopping.signal);
      if (this.conflicts.length === 0) this.lastSuccess = new Date();
      this.error = null;
      this.failure = null;
      this.failures = 0;
      this.due = Date.now() + this.intervalMs;
    } catch (error) {
      if (!stopping.signal.aborted) this.recordFailure(error);
    }
  }

  private recordFailure(error: unknown): void {
    const { wiki, name, paused } = this.remote;
    if (this.error !== errorMessage(error))
      this.log.warn({ wiki, remote: name }, `Sync failed: ${errorMessage(error)}`);
    this.error = errorMessage(error);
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
