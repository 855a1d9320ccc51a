import type { Dialect, Expression, Kysely, Transaction } from "kysely";
import type { NameColumn, Schema } from "./schema.ts";

/**
 * All that differs from one database system to another. Queries are the same for every system. An engine that has
 * been opened has already brought the tables up to date.
 */
export interface Engine {
  readonly dialect: Dialect;

  /**
   * Runs `work` as one transaction. No other transaction runs at the same time, in this process or in another, so
   * whatever `work` has checked is still true when it writes.
   */
  transaction<T>(db: Kysely<Schema>, work: (transaction: Transaction<Schema>) => Promise<T>): Promise<T>;

  /** Returns a number that changes whenever another process commits. Every request calls this, so it must be quick. */
  readChangeCounter(): Promise<number>;

  /** Returns the column in a form that compares and sorts as `nameKey` of its value does, and that has an index. */
  ignoringCase(column: NameColumn): Expression<string>;

  /** Writes all the data to a new SQLite file. */
  copyTo(file: string): Promise<void>;

  /** True if the error comes from the database system, as that of a full disk does. */
  isDatabaseError(error: unknown): boolean;

  close(): Promise<void>;
}
