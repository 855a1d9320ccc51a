import { parseQuery } from "../../catalog/query.ts";
import { type Hit, search } from "../../catalog/search.ts";
import { findTitles, type Titled } from "../../catalog/titles.ts";
import { askCatalog, type CatalogSlice, type Incomplete } from "../ask-catalog.ts";
import type { Range } from "../slice.ts";
import type { Wiki } from "../wiki.ts";

export type { Hit, Titled };

export interface SearchOptions extends Range {
  /** Ranks and counts no more matches than this, which keeps a search for a common word quick. By default, all. */
  readonly maxRanked?: number;
}

export interface SearchResults extends CatalogSlice<Hit> {
  /** How many pages match, up to `maxRanked`. Null if the catalog is not built yet. */
  readonly total: number | null;
}

export interface TitleMatches {
  readonly items: readonly Titled[];
  readonly incomplete: Incomplete | null;
}

/** Returns the pages of the tip that match, best first. Any text is a valid query, such as `deploy -tag:old in:ops`. */
export async function searchPages(wiki: Wiki, query: string, options: SearchOptions): Promise<SearchResults> {
  const { from, count, maxRanked = Number.MAX_SAFE_INTEGER } = options;
  const parsed = parseQuery(query);
  const { value, incomplete } = await askCatalog(wiki, "pages", (sql) =>
    search(sql, parsed, { from, count, maxRanked }),
  );
  if (!value) return { items: [], more: false, total: null, incomplete };
  return { items: value.hits, more: value.more, total: value.total, incomplete };
}

/** Returns the pages whose title, name or alias has words that start as typed. It forgives one typo in a word. */
export async function searchTitles(wiki: Wiki, typed: string, count: number): Promise<TitleMatches> {
  const { value, incomplete } = await askCatalog(wiki, "pages", (sql) => findTitles(sql, typed, count));
  return { items: value ?? [], incomplete };
}

/** Returns a hit's title or snippet without the marks on the words that were found. */
export function plainText(pieces: Hit["snippet"]): string {
  return pieces.map(({ text }) => text).join("");
}
