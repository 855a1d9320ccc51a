import type { Sql } from "../support/sqlite.ts";
import { removeCatalog } from "./file.ts";
import { readState } from "./schema.ts";
import { inTransaction } from "./transaction.ts";

const HISTORY_TABLES = ["commits", "changes", "folder_changes", "latest"];

/**
 * The history, indexed by another thread while this one indexes the pages. SQLite allows one writer to a file, so it
 * goes into a second catalog and is then copied over. That nearly halves the time of a large first build.
 */
export class ParallelHistory {
  private readonly file: string;
  private readonly succeeded: Promise<boolean>;

  /** Starts the work. */
  constructor(catalogFile: string, indexHistoryInto: (file: string) => Promise<void>) {
    this.file = `${catalogFile}-history`;
    removeCatalog(this.file);
    this.succeeded = indexHistoryInto(this.file).then(
      () => true,
      () => false,
    );
  }

  /** Waits for the other thread. If that failed, nothing is copied, and the caller indexes the history as usual. */
  async copyInto(sql: Sql, signal?: AbortSignal): Promise<void> {
    if (!(await this.succeeded)) return;
    sql.run("ATTACH ? AS side", this.file);
    try {
      await inTransaction(sql, signal, async () => copyHistory(sql));
    } finally {
      sql.exec("DETACH side");
    }
  }

  async cleanUp(): Promise<void> {
    await this.succeeded;
    removeCatalog(this.file);
  }
}

function copyHistory(sql: Sql): void {
  // Another process may have indexed the history meanwhile.
  if (readState(sql).history !== undefined) return;
  for (const table of HISTORY_TABLES) sql.exec(`INSERT INTO main.${table} SELECT * FROM side.${table}`);
  sql.exec("INSERT INTO main.state SELECT * FROM side.state WHERE name = 'history'");
}
