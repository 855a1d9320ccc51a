import { AsyncLocalStorage } from "node:async_hooks";
import { Branch } from "../git/branch.ts";
import { backOff } from "../git/branch-retry.ts";
import type { Commit } from "../git/commit.ts";
import type { ObjectId } from "../git/object.ts";
import { Repository } from "../git/repository.ts";
import type { Person } from "../git/signature.ts";
import { hasCode } from "../support/errors.ts";
import { Queue } from "../support/queue.ts";
import { type Codec, Codecs } from "./codecs.ts";
import { ensureRepository } from "./create.ts";
import { Documents } from "./documents.ts";
import { StoreError } from "./errors.ts";
import { type DocumentChange, type Revision, toDocumentChange, toRevision } from "./history.ts";
import { documentPath, type Path } from "./paths.ts";
import { Stage } from "./stage.ts";
import { Transaction } from "./transaction.ts";

export interface StoreOptions {
  /** By default, the one that `HEAD` names. */
  readonly branch?: string;
  /** By default, the user of the git configuration. */
  readonly author?: Person;
  /** Makes a bare repository if the folder is missing or empty. */
  readonly create?: boolean;
  /** Any revision. The store is then a read-only view of it. */
  readonly at?: string;
  /** Commits each `set`, `delete` and `move` by itself. */
  readonly autocommit?: boolean;
  /** By extension, such as `{ ".csv": codec }`. They take precedence over the built-in ones. */
  readonly codecs?: Readonly<Record<string, Codec>>;
}

const MAX_ATTEMPTS = 200;

/**
 * Git as a versioned document store. It keeps reading the commit that it last saw. Other writers' commits show only
 * after `refresh`, or after its own next commit.
 */
export class Store extends Documents {
  /** @internal */
  protected readonly codecs: Codecs;
  private readonly staged: Stage;
  private readonly queue = new Queue();
  /** Set for code that runs inside a transaction. If that used the store itself, it would read stale values or hang. */
  private readonly transactionContext = new AsyncLocalStorage<Transaction>();
  private openTransaction: Transaction | null = null;
  private closed = false;

  private constructor(
    private readonly branch: Branch,
    base: Commit | null,
    private readonly options: StoreOptions,
  ) {
    super();
    this.codecs = new Codecs(options.codecs);
    this.staged = new Stage(branch.repository.objects, base);
  }

  static async open(path: string, options: StoreOptions = {}): Promise<Store> {
    const { create, branch: name, at, author } = options;
    if (author !== undefined && (typeof author?.name !== "string" || typeof author.email !== "string"))
      throw new StoreError("BAD_VALUE", "“author” should be { name, email }.");
    if (create) await ensureRepository(path, name);
    const repository = await Repository.open(path);
    try {
      const branch = new Branch(repository, name);
      const base = at === undefined ? branch.tip() : await repository.readCommit(at);
      return new Store(branch, base, options);
    } catch (error) {
      await repository.close();
      throw error;
    }
  }

  /** The commit that it reads; null before the first. */
  get head(): ObjectId | null {
    return this.stage.base?.id ?? null;
  }

  /**
   * Commits what is staged on top of whatever others have committed, and returns the commit; null if that changes
   * nothing. If they changed one of the same documents, it throws CONFLICT and everything stays staged.
   */
  async commit(message: string): Promise<ObjectId | null> {
    return this.enqueueWrite(async () => {
      const commit = await this.commitStage(this.staged, message);
      this.staged.clear();
      return commit;
    });
  }

  async discard(): Promise<void> {
    return this.enqueue(async () => this.staged.clear());
  }

  /**
   * Runs `work` on the branch's tip, commits its edits as one, and returns its result. If it throws, nothing is
   * committed. It runs again if another writer has changed what it read, so it should have no other effects.
   */
  async transaction<T>(message: string, work: (tx: Transaction) => T | Promise<T>): Promise<T> {
    return this.transact(message, (stage) => this.runTransaction(stage, work));
  }

  /** The commits that changed a document, newest first and through renames. */
  async history(
    path: Path,
    { limit = Number.POSITIVE_INFINITY }: { limit?: number } = {},
  ): Promise<Revision[]> {
    const name = documentPath(path);
    const { head } = this;
    const revisions: Revision[] = [];
    if (head && limit > 0) {
      for await (const entry of this.branch.repository.log(head, name)) {
        revisions.push(toRevision(entry));
        if (revisions.length >= limit) break;
      }
    }
    return revisions;
  }

  /** The commit that last changed a document; null if none has. */
  async revision(path: Path): Promise<ObjectId | null> {
    const [latest] = await this.history(path, { limit: 1 });
    return latest?.commit ?? null;
  }

  /** How `head` differs from a revision or, given null, from an empty store. A move is a deletion and an addition. */
  async changesSince(commit: string | null): Promise<DocumentChange[]> {
    const changes = await this.branch.repository.diffTrees(commit, this.head, { renames: false });
    return changes.map(toDocumentChange);
  }

  /** Moves on to what others have committed, keeping what is staged. Returns true if there was anything new. */
  async refresh(): Promise<boolean> {
    return this.enqueue(async () => {
      const before = this.staged.base?.id;
      if (this.options.at === undefined) this.staged.base = this.branch.tip();
      return this.staged.base?.id !== before;
    });
  }

  /** Waits for the work that is under way. Edits that are staged and not committed are dropped. */
  async close(): Promise<void> {
    if (this.closed) return;
    this.checkOutsideTransaction();
    await this.queue.run(() => {
      this.closed = true;
      return this.branch.repository.close();
    });
  }

  /** @internal */
  protected get stage(): Stage {
    this.checkOpen();
    this.checkOutsideTransaction();
    return this.staged;
  }

  /** @internal */
  protected edit<T>(summary: string, work: (stage: Stage) => Promise<T>): Promise<T> {
    if (this.options.autocommit) return this.transact(summary, work);
    return this.enqueueWrite(() => work(this.staged));
  }

  private async runTransaction<T>(stage: Stage, work: (tx: Transaction) => T | Promise<T>): Promise<T> {
    const tx = new Transaction(this.codecs, stage);
    this.openTransaction = tx;
    try {
      return await this.transactionContext.run(tx, work, tx);
    } finally {
      this.openTransaction = null;
      this.transactionContext.disable();
      await tx.end();
    }
  }

  private transact<T>(message: string, work: (stage: Stage) => Promise<T>): Promise<T> {
    return this.enqueueWrite(() => this.commitWithRetries(message, work));
  }

  /** Runs `work` on a new stage at the tip and commits that. After a CONFLICT, it starts again. */
  private async commitWithRetries<T>(message: string, work: (stage: Stage) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      const stage = new Stage(this.branch.repository.objects, this.branch.tip(), { trackReads: true });
      const result = await work(stage);
      try {
        await this.commitStage(stage, message);
        return result;
      } catch (cause) {
        if (!hasCode(cause, "CONFLICT")) throw cause;
        if (attempt === MAX_ATTEMPTS) {
          throw new StoreError(
            "CONFLICT",
            `What “${message}” read was changed each of the ${attempt} times that it ran. Run it again later, or have it read less.`,
            { cause },
          );
        }
        await backOff(attempt);
      }
    }
  }

  private async commitStage(stage: Stage, message: string): Promise<ObjectId | null> {
    if (typeof message !== "string" || !message.trim())
      throw new StoreError("BAD_VALUE", "A commit needs a message.");
    const { repository } = this.branch;
    const author = this.options.author ?? repository.user;
    const { commit, parent } = await this.branch.advance(async (tip) => {
      const { changes, blobs } = stage.changesTo(tip);
      return { changes, blobs, author, message };
    });
    const head = commit ?? parent;
    this.staged.base = head ? repository.objects.commit(head) : null;
    return commit;
  }

  private enqueueWrite<T>(work: () => Promise<T>): Promise<T> {
    if (this.options.at === undefined) return this.enqueue(work);
    throw new StoreError(
      "READ_ONLY",
      `This store is a view of “${this.options.at}”. Open it without “at” to change it.`,
    );
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    this.checkOutsideTransaction();
    return this.queue.run(() => {
      this.checkOpen();
      return work();
    });
  }

  private checkOutsideTransaction(): void {
    if (this.openTransaction && this.transactionContext.getStore() === this.openTransaction)
      throw new StoreError("IN_TRANSACTION", "Inside a transaction, read and write through its argument.");
  }

  private checkOpen(): void {
    if (this.closed) throw new StoreError("CLOSED", "This store is closed. Open it again with Store.open().");
  }
}
