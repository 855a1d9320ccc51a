import { type Backlink, backlinks } from "../../catalog/pages.ts";
import type { Commit } from "../../git/commit.ts";
import type { Sql } from "../../support/sqlite.ts";
import { type CatalogSlice, sliceCatalog } from "../ask-catalog.ts";
import { withoutMissingPages } from "../search/backlinks.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { lastChange } from "./history.ts";

export interface PageFacts {
  /** Null while the catalog is behind. */
  readonly lastCommit: Commit | null;
  readonly backlinks: CatalogSlice<Backlink>;
}

/** Thousands of pages may link to one. Only this many are sorted to choose the first few. */
const MAX_SORTED_BACKLINKS = 200;
/** Long enough for the catalog to take in a save or a small push. */
const CATALOG_WAIT_MS = 300;

/**
 * Returns who last changed a page of the tip, and the first `count` pages that link to it. It is quick enough for
 * every page view: it waits only briefly for the catalog, and never walks the history in its place.
 */
export async function findPageFacts(
  wiki: Wiki,
  tip: Snapshot,
  path: string,
  count: number,
): Promise<PageFacts> {
  const select = (sql: Sql, from: number, limit: number): Backlink[] =>
    backlinks(sql, path, from, limit, MAX_SORTED_BACKLINKS);
  const linking = await sliceCatalog(wiki, "history", { from: 0, count }, select, CATALOG_WAIT_MS);
  const change = linking.incomplete ? null : await lastChange(wiki, tip, path);
  return { lastCommit: change?.commit ?? null, backlinks: withoutMissingPages(tip, linking) };
}
