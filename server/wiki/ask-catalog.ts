import type { Part } from "../catalog/catalog.ts";
import type { Progress } from "../catalog/source.ts";
import type { Sql } from "../support/sqlite.ts";
import type { Wiki } from "./wiki.ts";

/** An answer from the catalog. */
export interface Indexed<T> {
  /** Null if the catalog has nothing to go on yet. */
  readonly value: T | null;
  /** Null if the answer is whole; else why it may not be. */
  readonly incomplete: { readonly progress: Progress | null; readonly failed: boolean } | null;
}

const CATALOG_WAIT_MS = 3000;

/** Asks once the catalog has reached the wiki's tip, or, if that takes long, asks what it has so far. */
export async function askCatalog<T>(
  wiki: Wiki,
  part: Part,
  query: (sql: Sql) => T,
  waitMs = CATALOG_WAIT_MS,
): Promise<Indexed<T>> {
  const { catalog } = wiki;
  const ready = await catalog.ready(part, waitMs);
  const value = catalog.read(part, query);
  return {
    value,
    incomplete:
      ready && value !== null ? null : { progress: catalog.progress, failed: catalog.failure !== null },
  };
}
