import { closeSync, openSync } from "node:fs";
import { LRUCache } from "lru-cache";
import { errorMessage } from "../support/errors.ts";
import { IN_MEMORY, Sql, sqliteCode } from "../support/sqlite.ts";
import { AccountError } from "./errors.ts";
import { MIGRATIONS } from "./sqlite/migrations/index.ts";

const WAIT_MS = 5000;
const OWNER_ONLY = 0o600;

/** `site.db`. Other processes change it too, so what is remembered of it lasts only until `refresh` sees that. */
export class SiteDatabase {
  readonly sql: Sql;
  /** Goes up with every change that has been noticed. */
  version = 0;
  private seen = -1;
  private writing = false;
  private readonly memory = new LRUCache<string, { value: unknown }>({ max: 5000 });

  constructor(file: string, migrations = MIGRATIONS) {
    if (file !== IN_MEMORY) closeSync(openSync(file, "a", OWNER_ONLY));
    this.sql = new Sql(file, WAIT_MS);
    try {
      this.sql.exec("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL");
      this.migrate(file, migrations);
    } catch (error) {
      this.sql.close();
      if (sqliteCode(error) === null) throw error;
      throw new AccountError(
        "UNSUPPORTED_DATA",
        `${file} can't be opened: ${errorMessage(error)}. Restore it from a backup.`,
      );
    }
  }

  /** Call before each request. */
  refresh(): void {
    const seen = this.sql.get<{ data_version: number }>("PRAGMA data_version")?.data_version ?? 0;
    if (seen !== this.seen) this.changed();
    this.seen = seen;
  }

  /** Inside a transaction it always reads, so that it sees what the transaction has written. */
  remember<T>(key: string, read: () => T): T {
    if (this.writing) return read();
    const known = this.memory.get(key) ?? { value: read() };
    this.memory.set(key, known);
    return known.value as T;
  }

  /** Runs `work` as one transaction, or as part of the one that is open. */
  write<T>(work: () => T): T {
    if (this.sql.inTransaction) return work();
    this.sql.exec("BEGIN IMMEDIATE");
    try {
      this.writing = true;
      const result = work();
      this.sql.exec("COMMIT");
      return result;
    } finally {
      this.writing = false;
      this.sql.rollBack();
      this.changed();
    }
  }

  close(): void {
    this.sql.close();
  }

  private changed(): void {
    this.version++;
    this.memory.clear();
  }

  private migrate(file: string, migrations: readonly string[]): void {
    const found = (): number => this.sql.column<number>("PRAGMA user_version")[0] ?? 0;
    if (found() > migrations.length) {
      throw new AccountError(
        "UNSUPPORTED_DATA",
        `${file} is of version ${found()}, written by a newer Barewiki; this one knows up to ${migrations.length}. Upgrade Barewiki.`,
      );
    }
    if (found() === migrations.length) return;
    this.write(() => {
      for (const step of migrations.slice(found())) this.sql.exec(step);
      this.sql.exec(`PRAGMA user_version = ${migrations.length}`);
    });
  }
}
