import { accessSync, closeSync, constants, existsSync, openSync } from "node:fs";
import type { Dialect, Expression, Kysely, Transaction } from "kysely";
import { errorMessage } from "../../support/errors.ts";
import { IN_MEMORY, Sql, sqliteCode } from "../../support/sqlite.ts";
import type { Engine } from "../engine.ts";
import { AccountError } from "../errors.ts";
import { sql } from "../kysely.ts";
import type { NameColumn, Schema } from "../schema.ts";
import { retryWhileBusy } from "./busy.ts";
import { sqliteDialect } from "./dialect.ts";
import { migrate } from "./migrate.ts";
import { MIGRATIONS } from "./migrations/index.ts";

const OWNER_ONLY = 0o600;
const NO_WAITING = 0;

/** The site database as the file `site.db`. */
export class SqliteEngine implements Engine {
  readonly dialect: Dialect;

  private constructor(readonly sqlite: Sql) {
    this.dialect = sqliteDialect(sqlite);
  }

  /** Creates the file if it is missing. Throws UNSUPPORTED_DATA if it is damaged, or is from a newer Barewiki. */
  static async open(file: string, migrations = MIGRATIONS): Promise<SqliteEngine> {
    if (file !== IN_MEMORY) createOrCheckFile(file);
    const sqlite = new Sql(file, NO_WAITING);
    try {
      await retryWhileBusy(() => sqlite.exec("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL"));
      await retryWhileBusy(() => migrate(sqlite, file, migrations));
      return new SqliteEngine(sqlite);
    } catch (error) {
      sqlite.close();
      if (sqliteCode(error) === null) throw error;
      const message = `${file} can't be opened: ${errorMessage(error)}. Restore it from a backup.`;
      throw new AccountError("UNSUPPORTED_DATA", message);
    }
  }

  /** `work` runs at most once: a statement inside it throws for a lock only after the time for waiting is up. */
  transaction<T>(db: Kysely<Schema>, work: (transaction: Transaction<Schema>) => Promise<T>): Promise<T> {
    return retryWhileBusy(() => db.transaction().execute(work));
  }

  /** It reads no table, so it need not wait for its turn with the connection. */
  readChangeCounter(): Promise<number> {
    return retryWhileBusy(
      () => this.sqlite.get<{ data_version: number }>("PRAGMA data_version")?.data_version ?? 0,
    );
  }

  /** The migrations declare these columns COLLATE NOCASE. */
  ignoringCase(column: NameColumn): Expression<string> {
    return sql.ref(column);
  }

  /** Throws if a transaction is open. */
  async copyTo(file: string): Promise<void> {
    await retryWhileBusy(() => this.sqlite.run("VACUUM INTO ?", file));
  }

  isDatabaseError(error: unknown): boolean {
    return sqliteCode(error) !== null;
  }

  async close(): Promise<void> {
    this.sqlite.close();
  }
}

/**
 * Creates the file so that only its owner can read it, or throws EACCES if it exists and we may not write to it.
 * An existing file is not opened here: closing it would release the locks of this process's other connections to it.
 */
function createOrCheckFile(file: string): void {
  if (existsSync(file)) accessSync(file, constants.W_OK);
  else closeSync(openSync(file, "a", OWNER_ONLY));
}
