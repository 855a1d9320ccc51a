import type { Part } from "../../catalog/catalog.ts";
import type { Sql } from "../../support/sqlite.ts";
import { askCatalog } from "../../wiki/ask-catalog.ts";
import { withoutPageExtension } from "../../wiki/file-names.ts";
import type { Tabs } from "../history/comparison.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { WebView } from "../http/web-view.ts";
import { sendScreen } from "../layout/screen.ts";
import { indexingNotices } from "./indexing.ts";
import type { Masthead } from "./masthead.ts";
import { buildPager, type CommitModel, type Link, type Notice, type Pager } from "./parts.ts";

export interface Row extends Link {
  readonly detail?: string;
  readonly commit?: CommitModel;
  readonly action?: Link | null;
}

/** A list that comes from the catalog: backlinks, tags and the reports. */
export interface ListScreen {
  readonly masthead: Masthead;
  readonly tabs?: Tabs;
  readonly notices: readonly Notice[];
  /** What the list is, or why it is empty. */
  readonly lead: string;
  readonly rows: readonly Row[];
  readonly pager: Pager;
}

export const LIST_TEMPLATE = new Template<ListScreen>("layout/list");

export interface ListDefinition<Item> {
  readonly part: Part;
  readonly lead: string;
  readonly empty: string;
  select(sql: Sql, from: number, count: number): Item[];
  row(item: Item): Row;
}

const PER_PAGE = 100;

export function pageRow({ snapshot, urls }: WebView, { path, title }: { path: string; title: string }): Row {
  const name = withoutPageExtension(path);
  return {
    label: title,
    href: urls.file(snapshot.shortAddress(path)),
    detail: name === title ? undefined : name,
  };
}

export async function sendList<Item>(
  request: WebRequest,
  view: WebView,
  {
    at,
    hrefOf,
    ...top
  }: Pick<ListScreen, "masthead" | "tabs"> & { at?: string; hrefOf(page: number | null): string },
  list: ListDefinition<Item>,
): Promise<void> {
  const page = request.pageNumber;
  const answer = await askCatalog(view.wiki, list.part, (sql) =>
    list.select(sql, (page - 1) * PER_PAGE, PER_PAGE + 1),
  );
  const items = answer.value ?? [];
  const screen: ListScreen = {
    ...top,
    notices: indexingNotices(request, answer),
    lead: items.length > 0 || answer.incomplete ? list.lead : list.empty,
    rows: items.slice(0, PER_PAGE).map(list.row),
    pager: buildPager(page, items.length > PER_PAGE, hrefOf),
  };
  await sendScreen(request, LIST_TEMPLATE, screen, { view, title: top.masthead.title, at, width: "wide" });
}
