import { setTimeout as sleep } from "node:timers/promises";
import { hasCode } from "../support/errors.ts";
import { Queue } from "../support/queue.ts";
import type { Commit } from "./commit.ts";
import { EMPTY_TREE, type ObjectId } from "./object.ts";
import type { RefUpdate } from "./refs/ref-update.ts";
import { fullRefName, type Repository } from "./repository.ts";
import type { NewSignature } from "./signature.ts";
import type { TreeChange, TreeOptions } from "./tree-builder.ts";

/** A commit to make on top of the tip. */
export interface Proposal extends TreeOptions {
  readonly changes: readonly TreeChange[];
  readonly author: NewSignature;
  readonly committer?: NewSignature;
  readonly message: string;
  /** Commit even if no file changes. */
  readonly allowEmpty?: boolean;
}

export interface Advance<P extends Proposal> {
  /** The proposal that was made for `parent`. */
  readonly proposal: P;
  readonly parent: ObjectId | null;
  /** Null if the proposal changed nothing. */
  readonly commit: ObjectId | null;
}

const RETRY_TIMEOUT_MS = 30_000;

/** For a writer that has lost a race. The pause is random, so that the losers do not meet again. */
export function backOff(attempt: number): Promise<void> {
  return sleep(Math.random() * Math.min(2 ** attempt, 50));
}

/** One branch, and the only way that commits get onto it. */
export class Branch {
  readonly ref: string;
  private readonly queue = new Queue();

  /** Without a name, it is the branch that `HEAD` names. `swap` is for a caller that must do more when it moves. */
  constructor(
    readonly repository: Repository,
    name = "HEAD",
    private readonly swap = (update: RefUpdate): Promise<void> => repository.updateRef(this.ref, update),
  ) {
    this.ref = repository.refs.follow(fullRefName(name)).name;
  }

  get name(): string {
    return this.ref.replace(/^refs\/heads\//, "");
  }

  /** Read from the disk each time. Null while the branch is unborn. */
  tip(): Commit | null {
    const id = this.repository.refs.read(this.ref);
    return id ? this.repository.objects.commit(id) : null;
  }

  /** Commits what `propose` makes of the tip. If another process moves the branch meanwhile, it is asked again. */
  async advance<P extends Proposal>(propose: (tip: Commit | null) => Promise<P>): Promise<Advance<P>> {
    let last: Advance<P> | undefined;
    await this.moveOn(async (tip) => {
      const proposal = await propose(tip);
      last = { proposal, parent: tip?.id ?? null, commit: await this.commit(tip, proposal) };
      return last.commit;
    });
    return last as Advance<P>;
  }

  /**
   * Moves the branch to the descendant of the tip that `next` answers, if any. Calls in this process take turns,
   * so they never race each other; if another process gets in first, `next` is asked again for the new tip.
   */
  moveOn(next: (tip: Commit | null) => Promise<ObjectId | null>): Promise<void> {
    return this.queue.run(() => this.untilSwapped(next));
  }

  /** Resolves when every move begun so far has ended. */
  async settled(): Promise<void> {
    await this.queue.settled();
  }

  private async untilSwapped(next: (tip: Commit | null) => Promise<ObjectId | null>): Promise<void> {
    const deadline = performance.now() + RETRY_TIMEOUT_MS;
    for (let attempt = 0; ; attempt++) {
      const tip = this.tip();
      try {
        const to = await next(tip);
        if (to === null || to === tip?.id) return;
        const { committer, message } = this.repository.objects.commit(to);
        const { name, email } = committer;
        return await this.swap({
          from: tip?.id ?? null,
          to,
          by: { name, email },
          reason: `commit: ${message.split("\n", 1)[0]}`,
        });
      } catch (error) {
        if (!hasCode(error, "REF_MOVED") || performance.now() > deadline) throw error;
        await backOff(attempt);
      }
    }
  }

  private async commit(tip: Commit | null, proposal: Proposal): Promise<ObjectId | null> {
    const { repository } = this;
    const { changes, author, committer, message, allowEmpty } = proposal;
    if (changes.length === 0 && !allowEmpty) return null;
    const base = tip?.tree ?? EMPTY_TREE;
    const tree = await repository.makeTree(base, changes, proposal);
    if (tree === base && !allowEmpty) return null;
    return repository.commitTree({ tree, parents: tip ? [tip.id] : [], author, committer, message });
  }
}

/** A branch as it was at one commit, or before its first. It is for reading. */
export class PinnedBranch extends Branch {
  constructor(
    repository: Repository,
    private readonly at: ObjectId | null,
  ) {
    super(repository);
  }

  override tip(): Commit | null {
    return this.at ? this.repository.objects.commit(this.at) : null;
  }
}
