import { createRequire } from "node:module";
import type * as Driver from "@photostructure/sqlite";

// The only file that names the driver. It has the API of `node:sqlite`, which can replace it once Node 20 is gone.
const require = createRequire(import.meta.url);

export type SqlValue = string | number | null;

type Connection = InstanceType<typeof Driver.DatabaseSync>;
type Statement = ReturnType<Connection["prepare"]>;

export const IN_MEMORY = ":memory:";
const GENERIC = 1;
const BUSY = 5;

/** Returns SQLite's primary result code, or null if the error is not SQLite's. */
export function sqliteCode(error: unknown): number | null {
  return error instanceof Error && "errcode" in error ? Number(error.errcode) & 0xff : null;
}

export function isBusy(error: unknown): boolean {
  return sqliteCode(error) === BUSY;
}

/** A connection that prepares each statement once. */
export class Sql {
  private readonly connection: Connection;
  private readonly statements = new Map<string, Statement>();

  /** `waitMs` is how long a statement waits for another connection's lock, holding up the thread meanwhile. */
  constructor(file: string, waitMs: number) {
    const { DatabaseSync }: typeof Driver = require("@photostructure/sqlite");
    this.connection = new DatabaseSync(file, { timeout: waitMs });
  }

  exec(sql: string): void {
    this.connection.exec(sql);
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: SqlValue[]): { changes: number } {
    return { changes: Number(this.prepared(sql).run(...values).changes) };
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    try {
      return this.prepared(sql).all(...values) as Row[];
    } catch (error) {
      // The driver leaves the code off an error that comes up between two rows.
      if (!(error instanceof Error) || error instanceof TypeError || "errcode" in error) throw error;
      throw Object.assign(error, { errcode: /locked/.test(error.message) ? BUSY : GENERIC });
    }
  }

  get<Row>(sql: string, ...values: SqlValue[]): Row | undefined {
    return this.all<Row>(sql, ...values)[0];
  }

  /** Returns the first column of each row. */
  column<Value extends SqlValue = string>(sql: string, ...values: SqlValue[]): Value[] {
    return this.all<Record<string, Value>>(sql, ...values).map((row) => Object.values(row)[0] as Value);
  }

  /** True for a statement that has a result, such as a SELECT. */
  returnsRows(sql: string): boolean {
    return this.prepared(sql).columns().length > 0;
  }

  get inTransaction(): boolean {
    return this.connection.isTransaction;
  }

  /** Undoes the open transaction, unless an error has already done that. */
  rollBack(): void {
    if (this.inTransaction) this.exec("ROLLBACK");
  }

  close(): void {
    this.statements.clear();
    this.connection.close();
  }

  private prepared(sql: string): Statement {
    // SQLite plans a statement anew for each value of a bare `LIMIT ?`, which takes longer than most of ours run.
    const statement =
      this.statements.get(sql) ?? this.connection.prepare(sql.replaceAll("LIMIT ?", "LIMIT +?"));
    this.statements.set(sql, statement);
    return statement;
  }
}

/** Returns the bounds between which every text that starts with `prefix` sorts. */
export function prefixRange(prefix: string): [string, string] {
  return [prefix, `${prefix}\u{10ffff}`];
}
