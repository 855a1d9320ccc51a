import type { Sql } from "../../support/sqlite.ts";
import { AccountError } from "../errors.ts";

/** Runs the steps that the file has not had yet: all of them, or none. Throws if a newer Barewiki wrote the file. */
export function migrate(sqlite: Sql, file: string, steps: readonly string[]): void {
  if (findMissingSteps(sqlite, file, steps).length === 0) return;
  sqlite.exec("BEGIN IMMEDIATE");
  try {
    // Another process may have run them before we got the lock.
    for (const step of findMissingSteps(sqlite, file, steps)) sqlite.exec(step);
    sqlite.exec(`PRAGMA user_version = ${steps.length}`);
    sqlite.exec("COMMIT");
  } finally {
    sqlite.rollBack();
  }
}

function findMissingSteps(sqlite: Sql, file: string, steps: readonly string[]): readonly string[] {
  const [version = 0] = sqlite.column<number>("PRAGMA user_version");
  if (version > steps.length) {
    throw new AccountError(
      "UNSUPPORTED_DATA",
      `${file} is of version ${version}, written by a newer Barewiki; this one knows up to ${steps.length}. Upgrade Barewiki.`,
    );
  }
  return steps.slice(version);
}
