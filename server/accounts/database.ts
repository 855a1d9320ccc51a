import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate } from "node:timers/promises";
import type * as Library from "kysely";
import { LRUCache } from "lru-cache";
import { CodedError } from "../support/errors.ts";
import { Queue } from "../support/queue.ts";
import type { Engine } from "./engine.ts";
import { CamelCasePlugin, Kysely } from "./kysely.ts";
import type { NameColumn, Schema } from "./schema.ts";

export type Writer = Library.Transaction<Schema>;
export type Reader = Pick<Library.Kysely<Schema>, "selectFrom">;

const MAX_CACHED_READS = 5000;

/**
 * The site database. Every query goes through `read`, `readCached` or `write`.
 *
 * Whatever is called from inside `write` is part of its transaction, however many awaits lie in between. All other
 * callers see only what has been committed.
 */
export class SiteDatabase {
  /** Goes up with each write of this process, and when `refresh` notices that of another. */
  version = 0;
  private readonly kysely: Library.Kysely<Schema>;
  private readonly cache = new LRUCache<string, Promise<unknown>>({ max: MAX_CACHED_READS });
  private changeCounter: number | null = null;
  private nextRefresh: Promise<void> | null = null;
  private readonly writes = new Queue();
  private openTransaction: Writer | null = null;
  private readonly callersTransaction = new AsyncLocalStorage<Writer>();
  private readonly underWay = new Set<Promise<unknown>>();
  private closing: Promise<void> | null = null;

  constructor(readonly engine: Engine) {
    this.kysely = new Kysely<Schema>({ dialect: engine.dialect, plugins: [new CamelCasePlugin()] });
  }

  /**
   * Empties the cache if another process has changed the database. Call it before each request. Requests that arrive
   * together share one check, which starts after all their calls, so none of them misses a change.
   */
  refresh(): Promise<void> {
    this.nextRefresh ??= this.checkForChanges();
    return this.nextRefresh;
  }

  read<T>(query: (db: Reader) => Promise<T>): Promise<T> {
    const transaction = this.findTransaction();
    return transaction ? query(transaction) : this.track(() => query(this.kysely));
  }

  /**
   * As `read`, but the result is kept under `key` until the database changes. Callers share it, so they must not
   * modify it. Inside a transaction the cache is neither used nor filled.
   */
  readCached<T>(key: string, query: (db: Reader) => Promise<T>): Promise<T> {
    if (this.findTransaction()) return this.read(query);
    const cached = this.cache.get(key);
    if (cached) return cached as Promise<T>;

    // The promise is stored now, and not its result later, so a change also drops a read that is still under way.
    const result = this.read(query);
    this.cache.set(key, result);
    result.catch(() => this.cache.delete(key));
    return result;
  }

  /**
   * Runs `work` as one transaction, or as part of the caller's. If it throws, the whole transaction is undone.
   * Other writers wait meanwhile, so do slow things, such as hashing a password, beforehand.
   */
  write<T>(work: (db: Writer) => Promise<T>): Promise<T> {
    const transaction = this.findTransaction();
    if (transaction) return work(transaction);
    return this.track(() => this.writes.run(() => this.runTransaction(work)));
  }

  /** For `where` and `orderBy`. Compare it with `nameKey(name)`. */
  ignoringCase(column: NameColumn): Library.Expression<string> {
    return this.engine.ignoringCase(column);
  }

  /** Waits for the reads and writes that have been asked for. Later ones throw. */
  close(): Promise<void> {
    this.closing ??= Promise.allSettled(this.underWay).then(() => this.engine.close());
    return this.closing;
  }

  private async checkForChanges(): Promise<void> {
    await setImmediate();
    this.nextRefresh = null;
    this.checkOpen();
    const counter = await this.engine.readChangeCounter();
    if (counter !== this.changeCounter) this.noteChange();
    this.changeCounter = counter;
  }

  private async runTransaction<T>(work: (db: Writer) => Promise<T>): Promise<T> {
    try {
      return await this.engine.transaction(this.kysely, (transaction) => this.runInside(transaction, work));
    } finally {
      this.noteChange();
    }
  }

  private async runInside<T>(transaction: Writer, work: (db: Writer) => Promise<T>): Promise<T> {
    this.openTransaction = transaction;
    try {
      return await this.callersTransaction.run(transaction, work, transaction);
    } finally {
      this.openTransaction = null;
      // Before Node 24, an AsyncLocalStorage that is enabled slows down every promise of the process.
      this.callersTransaction.disable();
    }
  }

  /** Returns the transaction that the caller is in, or null. A timer that outlives its transaction is in none. */
  private findTransaction(): Writer | null {
    return this.callersTransaction.getStore() === this.openTransaction ? this.openTransaction : null;
  }

  /** Runs `work`, and makes `close` wait for it. */
  private async track<T>(work: () => Promise<T>): Promise<T> {
    this.checkOpen();
    const result = work();
    this.underWay.add(result);
    try {
      return await result;
    } finally {
      this.underWay.delete(result);
    }
  }

  private checkOpen(): void {
    if (this.closing !== null) {
      throw new CodedError("NOT_READY", "The server is stopping. Try again in a moment.");
    }
  }

  private noteChange(): void {
    this.version++;
    this.cache.clear();
  }
}
