// Lets Kysely use our SQLite binding. Kysely's own SQLite driver can't wait for a lock without stopping the thread.
import type { CompiledQuery, DatabaseConnection, Dialect, Driver, QueryResult } from "kysely";
import type { Sql, SqlValue } from "../../support/sqlite.ts";
import { SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from "../kysely.ts";
import { retryWhileBusy } from "./busy.ts";

export function sqliteDialect(sqlite: Sql): Dialect {
  return {
    createAdapter: () => new SqliteAdapter(),
    createDriver: () => new SqliteDriver(sqlite),
    createIntrospector: (db) => new SqliteIntrospector(db),
    createQueryCompiler: () => new SqliteQueryCompiler(),
  };
}

class SqliteConnection implements DatabaseConnection {
  constructor(
    private readonly sqlite: Sql,
    /** Lets the next caller have the connection. */
    readonly release: () => void,
  ) {}

  executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    return retryWhileBusy(() => this.execute<Row>(sql, parameters as SqlValue[]));
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query);
  }

  private execute<Row>(sql: string, values: SqlValue[]): QueryResult<Row> {
    if (this.sqlite.returnsRows(sql)) return { rows: this.sqlite.all<Row>(sql, ...values) };
    const { changes } = this.sqlite.run(sql, ...values);
    return { rows: [], numAffectedRows: BigInt(changes) };
  }
}

/** There is one connection, and callers take turns with it. So nobody's query runs inside another's transaction. */
class SqliteDriver implements Driver {
  private lastTurn: Promise<void> = Promise.resolve();

  constructor(private readonly sqlite: Sql) {}

  /** The engine opens the file, and closes it. */
  async init(): Promise<void> {}
  async destroy(): Promise<void> {}

  async acquireConnection(): Promise<SqliteConnection> {
    const previousTurn = this.lastTurn;
    let release = (): void => {};
    this.lastTurn = new Promise((resolve) => {
      release = resolve;
    });
    await previousTurn;
    return new SqliteConnection(this.sqlite, release);
  }

  async releaseConnection(connection: SqliteConnection): Promise<void> {
    connection.release();
  }

  /** Throws at once if another process is writing. The engine tries again, and readers have their turns meanwhile. */
  async beginTransaction(): Promise<void> {
    this.sqlite.exec("BEGIN IMMEDIATE");
  }

  commitTransaction(): Promise<void> {
    return retryWhileBusy(() => this.sqlite.exec("COMMIT"));
  }

  async rollbackTransaction(): Promise<void> {
    this.sqlite.rollBack();
  }
}
