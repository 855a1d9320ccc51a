import { parseQuery } from "../../catalog/query.ts";
import { type Hit, search } from "../../catalog/search.ts";
import { findTitles } from "../../catalog/titles.ts";
import { withoutPageExtension } from "../../wiki/file-names.ts";
import { askCatalog } from "../../wiki/indexed.ts";
import { frameOf } from "../models/frame.ts";
import { indexingNotices } from "../models/indexing.ts";
import { pageRow, type Row } from "../models/list.ts";
import { type Link, type Notice, type Pager, pagerOf, plural } from "../models/parts.ts";
import { sendScreen } from "../screens.ts";
import type { Visit } from "../visit.ts";

export interface SearchScreen {
  readonly action: string;
  readonly query: string;
  readonly notices: readonly Notice[];
  /** How many were found; null before anything is searched for. */
  readonly count: string | null;
  readonly hits: readonly (Hit & { readonly href: string; readonly place: string })[];
  /** Where nothing is found: pages with a similar title, and the offer to write one. */
  readonly similar: readonly Row[];
  readonly create: Link | null;
  readonly pager: Pager;
}

const PER_PAGE = 10;
const POOL = 1000;

function countOf(total: number): string {
  if (total >= POOL) return `${plural(POOL, "page")} or more. Add a word to narrow it down.`;
  return total === 0 ? "No page matches." : plural(total, "page");
}

export async function showSearch(visit: Visit): Promise<void> {
  const view = visit.current();
  const { wiki, snapshot, urls } = view;
  const query = visit.query("q")?.trim() ?? "";
  const page = visit.pageNumber;
  const answer = await askCatalog(wiki, "pages", (sql) => {
    const results = search(sql, parseQuery(query), {
      from: (page - 1) * PER_PAGE,
      count: PER_PAGE,
      pool: POOL,
    });
    return { ...results, similar: results.total === 0 ? findTitles(sql, query, 5) : [] };
  });
  const { hits = [], more = false, total = null, similar = [] } = answer.value ?? {};
  const creatable = visit.canWrite && total === 0 && /^[^-"*:][^"*:]*$/.test(query);
  const frame = await frameOf(visit, view, query ? `${query} · Search` : "Search");
  await sendScreen(visit, "search", frame, {
    action: urls.to("search"),
    query,
    notices: indexingNotices(visit, answer),
    count: query && total !== null ? countOf(total) : null,
    hits: hits.map((hit) => ({
      ...hit,
      href: urls.file(snapshot.addressOf(hit.path)),
      place: withoutPageExtension(hit.path),
    })),
    similar: similar.map((other) => pageRow(view, other)),
    create: creatable ? { label: `Create “${query}”`, href: urls.to("new", "", { name: query }) } : null,
    pager: pagerOf(page, more, (number) => urls.to("search", "", { q: query, page: number })),
  });
}

/** For the quick switcher. */
export async function sendTitles(visit: Visit): Promise<void> {
  const view = visit.current();
  const { value, incomplete } = await askCatalog(view.wiki, "pages", (sql) =>
    findTitles(sql, visit.query("q") ?? "", 8),
  );
  visit.res.setHeader("Cache-Control", "no-store");
  visit.res.json({ items: (value ?? []).map((page) => pageRow(view, page)), complete: !incomplete });
}
