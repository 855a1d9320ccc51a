import { setTimeout as sleep } from "node:timers/promises";
import { isBusy, type Sql } from "../support/sqlite.ts";

const FIRST_PAUSE_MS = 2;
const LONGEST_PAUSE_MS = 200;

/** Runs a statement that needs the lock. If another process is writing the catalog, it waits without blocking the thread. */
export async function execWhenFree(sql: Sql, statement: string, signal?: AbortSignal): Promise<void> {
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    try {
      sql.exec(statement);
      return;
    } catch (error) {
      if (!isBusy(error)) throw error;
      await sleep(pause, null, { signal });
    }
  }
}

/** Runs `work` under the write lock. If it throws, nothing that it wrote is kept. */
export async function inTransaction(
  sql: Sql,
  signal: AbortSignal | undefined,
  work: () => Promise<void>,
): Promise<void> {
  await execWhenFree(sql, "BEGIN IMMEDIATE", signal);
  try {
    await work();
    sql.exec("COMMIT");
  } finally {
    sql.rollBack();
  }
}
