import { type Cursor, cursorAt } from "../../catalog/history.ts";
import type { Pace } from "../../support/pace.ts";
import type { Sql } from "../../support/sqlite.ts";
import { WikiError } from "../errors.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";

// Reading a history from the catalog, a batch at a time.

const CATALOG_WAIT_MS = 500;
const BATCH_SIZE = 32;

/** Returns where the catalog's list of a snapshot's history starts. Null if the history has to be walked instead. */
export async function openCursor({ catalog }: Wiki, snapshot: Snapshot): Promise<Cursor | null> {
  const find = (): Cursor | null => catalog.read("history", (sql) => cursorAt(sql, snapshot.id));
  const cursor = find();
  if (cursor) return cursor;
  const isCurrent = await catalog.ready("history", CATALOG_WAIT_MS);
  return isCurrent ? find() : null;
}

/** Calls `nextBatch` until it returns nothing. The first batch has one item, because many callers want no more. */
export async function* readInBatches<Item>(
  { catalog }: Wiki,
  pace: Pace,
  nextBatch: (sql: Sql, count: number) => Item[],
): AsyncGenerator<Item> {
  for (let count = 1; ; count = BATCH_SIZE) {
    const batch = catalog.read("history", (sql) => nextBatch(sql, count));
    if (!batch) {
      throw new WikiError("NOT_READY", "The wiki's catalog is being rebuilt. Try again in a moment.");
    }
    if (batch.length === 0) return;
    yield* batch;
    if (pace.due) await pace.rest();
  }
}
