import { AsyncLocalStorage } from "node:async_hooks";
import { Branch } from "../git/branch.ts";
import { backOff } from "../git/branch-retry.ts";
import type { Commit } from "../git/commit.ts";
import { changedPath } from "../git/diff/tree-diff.ts";
import type { ObjectId } from "../git/object.ts";
import { Repository } from "../git/repository.ts";
import type { Person } from "../git/signature.ts";
import { hasCode } from "../support/errors.ts";
import { Queue } from "../support/queue.ts";
import { type Codec, Codecs } from "./codecs.ts";
import { ensureRepository } from "./create.ts";
import { Documents, type Path, pathFrom } from "./documents.ts";
import { StoreError } from "./errors.ts";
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
  /** By extension, such as `{ ".csv": codec }`. They go before the built-in ones. */
  readonly codecs?: Readonly<Record<string, Codec>>;
}

export interface Revision {
  readonly commit: ObjectId;
  readonly author: Person;
  readonly date: Date;
  readonly message: string;
  /** Where the document was then. */
  readonly path: string;
}

export interface DocumentChange {
  readonly path: string;
  readonly type: "added" | "modified" | "deleted";
}

const MAX_ATTEMPTS = 200;

/** Git as a versioned document store. It reads the commit that it last saw: its own latest, or that of `refresh`. */
export class Store extends Documents {
  /** @internal */
  protected readonly codecs: Codecs;
  private readonly staged: Stage;
  private readonly queue = new Queue();
  /** Tells a transaction's own code, which would read stale values or wait for ever, from other callers. */
  private readonly inside = new AsyncLocalStorage<Transaction>();
  private running: Transaction | null = null;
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
      return new Store(branch, at === undefined ? branch.tip() : await repository.readCommit(at), options);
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
   * Commits what is staged on top of whatever others have committed. Null if that changes nothing. Throws CONFLICT,
   * and keeps all staged, if they changed one of the same documents.
   */
  async commit(message: string): Promise<ObjectId | null> {
    return this.write(async () => {
      const commit = await this.land(this.staged, message);
      this.staged.clear();
      return commit;
    });
  }

  async discard(): Promise<void> {
    return this.inTurn(async () => this.staged.clear());
  }

  /**
   * Runs `work` on the branch's tip, commits its edits as one, and answers its result. A throw commits nothing.
   * It runs again if another writer has changed what it read, so it should have no other effects.
   */
  async transaction<T>(message: string, work: (tx: Transaction) => T | Promise<T>): Promise<T> {
    return this.transact(message, async (stage) => {
      const tx = new Transaction(this.codecs, stage);
      this.running = tx;
      try {
        return await this.inside.run(tx, work, tx);
      } finally {
        this.running = null;
        this.inside.disable();
        await tx.end();
      }
    });
  }

  /** The commits that changed a document, newest first and through renames. */
  async history(
    path: Path,
    { limit = Number.POSITIVE_INFINITY }: { limit?: number } = {},
  ): Promise<Revision[]> {
    const [name, { head }, found] = [pathFrom(path), this, [] as Revision[]];
    for await (const entry of head && limit > 0 ? this.branch.repository.log(head, name) : []) {
      const { id: commit, author, message } = entry.commit;
      const person = { name: author.name, email: author.email };
      if (
        found.push({
          commit,
          author: person,
          date: author.date,
          message: message.trimEnd(),
          path: changedPath(entry),
        }) >= limit
      )
        break;
    }
    return found;
  }

  /** The commit that last changed a document; null if none has. */
  async revision(path: Path): Promise<ObjectId | null> {
    return (await this.history(path, { limit: 1 }))[0]?.commit ?? null;
  }

  /** How `head` differs from a revision, or from nothing. A move is a deletion and an addition. */
  async changesSince(commit: string | null): Promise<DocumentChange[]> {
    const changes = await this.branch.repository.diffTrees(commit, this.head, { renames: false });
    return changes.map((change) => ({
      path: changedPath(change),
      type: !change.before ? "added" : change.after ? "modified" : "deleted",
    }));
  }

  /** Moves on to what others have committed, keeping what is staged. True if there was anything. */
  async refresh(): Promise<boolean> {
    return this.inTurn(async () => {
      const before = this.staged.base?.id;
      if (this.options.at === undefined) this.staged.base = this.branch.tip();
      return this.staged.base?.id !== before;
    });
  }

  /** Lets the work under way end. What is only staged is dropped. */
  async close(): Promise<void> {
    if (this.closed) return;
    await this.inTurn(async () => {
      this.closed = true;
      await this.branch.repository.close();
    }, true);
  }

  /** @internal */
  protected get stage(): Stage {
    this.checkOpen();
    this.checkOutside();
    return this.staged;
  }

  /** @internal */
  protected edit<T>(summary: string, work: (stage: Stage) => Promise<T>): Promise<T> {
    return this.options.autocommit ? this.transact(summary, work) : this.write(() => work(this.staged));
  }

  private transact<T>(message: string, work: (stage: Stage) => Promise<T>): Promise<T> {
    return this.write(async () => {
      for (let attempt = 1; ; attempt++) {
        const stage = new Stage(this.branch.repository.objects, this.branch.tip(), { noteReads: true });
        const result = await work(stage);
        try {
          await this.land(stage, message);
          return result;
        } catch (cause) {
          if (!hasCode(cause, "CONFLICT")) throw cause;
          if (attempt === MAX_ATTEMPTS)
            throw new StoreError(
              "CONFLICT",
              `What “${message}” read was changed each of the ${attempt} times that it ran. Run it again later, or have it read less.`,
              { cause },
            );
          await backOff(attempt);
        }
      }
    });
  }

  private async land(stage: Stage, message: string): Promise<ObjectId | null> {
    if (typeof message !== "string" || !message.trim())
      throw new StoreError("BAD_VALUE", "A commit needs a message.");
    const { repository } = this.branch;
    const author = this.options.author ?? repository.user;
    const { commit, parent } = await this.branch.advance(async (tip) => ({
      ...stage.changesTo(tip),
      author,
      message,
    }));
    const head = commit ?? parent;
    this.staged.base = head ? repository.objects.commit(head) : null;
    return commit;
  }

  private write<T>(work: () => Promise<T>): Promise<T> {
    if (this.options.at === undefined) return this.inTurn(work);
    throw new StoreError(
      "READ_ONLY",
      `This store is a view of “${this.options.at}”. Open it without “at” to change it.`,
    );
  }

  private inTurn<T>(work: () => Promise<T>, evenIfClosed = false): Promise<T> {
    this.checkOutside();
    return this.queue.run(() => {
      if (!evenIfClosed) this.checkOpen();
      return work();
    });
  }

  private checkOutside(): void {
    if (this.running && this.inside.getStore() === this.running)
      throw new StoreError("IN_TRANSACTION", "Inside a transaction, read and write through its argument.");
  }

  private checkOpen(): void {
    if (this.closed) throw new StoreError("CLOSED", "This store is closed. Open it again with Store.open().");
  }
}
