import { parseQuery } from "../../catalog/query.ts";
import { type Hit, search } from "../../catalog/search.ts";
import { findTitles } from "../../catalog/titles.ts";
import { askCatalog, type Indexed } from "../../wiki/ask-catalog.ts";
import { withoutPageExtension } from "../../wiki/file-names.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { WebView } from "../http/web-view.ts";
import { indexingNotices } from "../layout/indexing.ts";
import { pageRow, type Row } from "../layout/list.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import { buildPager, type Link, type Notice, type Pager, plural } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";

interface SearchScreen {
  readonly masthead: Masthead;
  readonly action: string;
  readonly query: string;
  /** Whether all wikis are searched; null where the person may read only this one. */
  readonly everywhere: boolean | null;
  readonly notices: readonly Notice[];
  /** How many were found; null before anything is searched for. */
  readonly count: string | null;
  readonly hits: readonly (Hit & { readonly href: string; readonly place: string | null })[];
  /** Where nothing is found: pages with a similar title, and the offer to write one. */
  readonly similar: readonly Row[];
  readonly create: Link | null;
  readonly pager: Pager;
}

const TEMPLATE = new Template<SearchScreen>("search/search");

type Found = Pick<SearchScreen, "hits" | "similar"> & { readonly more: boolean; readonly total: number };

const PER_PAGE = 10;
const POOL = 1000;

function countOf(total: number): string {
  if (total >= POOL) return `${plural(POOL, "page")} or more. Add a word to narrow it down.`;
  return total === 0 ? "No page matches." : plural(total, "page");
}

/** Null where it would only repeat the title. */
function placeOf({ path, title }: Hit, prefix: string): string | null {
  const place = prefix + withoutPageExtension(path);
  return place === title.map(({ text }) => text).join("") ? null : place;
}

async function searchIn(view: WebView, query: string, page: number, prefix: string): Promise<Indexed<Found>> {
  const { wiki, snapshot, urls } = view;
  return askCatalog(wiki, "pages", (sql) => {
    const { hits, more, total } = search(sql, parseQuery(query), {
      from: (page - 1) * PER_PAGE,
      count: PER_PAGE,
      pool: POOL,
    });
    return {
      hits: hits.map((hit) => ({
        ...hit,
        href: urls.file(snapshot.shortAddress(hit.path)),
        place: placeOf(hit, prefix),
      })),
      more,
      total,
      similar: total === 0 ? findTitles(sql, query, 5).map((other) => pageRow(view, other)) : [],
    };
  });
}

export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { urls } = view;
  const query = request.query("q")?.trim() ?? "";
  const page = request.pageNumber;
  const readable = request.wikis.list();
  const everywhere = readable.length > 1 ? Boolean(request.query("all")) : null;
  const answers = await Promise.all(
    everywhere
      ? readable.map((record) => searchIn(request.wikis.view(record), query, page, `${record.name}: `))
      : [searchIn(view, query, page, "")],
  );
  const found = answers.flatMap(({ value }) => value ?? []);
  const total = found.length > 0 ? found.reduce((sum, one) => sum + one.total, 0) : null;
  const creatable = request.may.edit && total === 0 && /^[^-"*:][^"*:]*$/.test(query);
  const screen: SearchScreen = {
    masthead: { title: "Search", crumbs: folderCrumbs(view, "") },
    action: urls.to("search"),
    query,
    everywhere,
    notices: answers.flatMap((answer) => indexingNotices(request, answer)).slice(0, 1),
    count: query && total !== null ? countOf(total) : null,
    // Scores of different wikis can't be compared, so they take turns.
    hits: Array.from({ length: PER_PAGE }, (_, rank) => found.flatMap(({ hits }) => hits[rank] ?? [])).flat(),
    similar: total === 0 ? found.flatMap(({ similar }) => similar) : [],
    create: creatable ? { label: `Create “${query}”`, href: urls.to("new", "", { name: query }) } : null,
    pager: buildPager(
      page,
      found.some(({ more }) => more),
      (number) => urls.to("search", "", { q: query, all: everywhere ? 1 : null, page: number }),
    ),
  };
  await sendScreen(request, TEMPLATE, screen, { view, title: query ? `${query} · Search` : "Search" });
}
