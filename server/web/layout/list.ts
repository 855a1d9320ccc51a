import type { CatalogSlice } from "../../wiki/ask-catalog.ts";
import { withoutPageExtension } from "../../wiki/file-names.ts";
import type { Titled } from "../../wiki/search/search.ts";
import { pageRange, type Range } from "../../wiki/slice.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { WebView } from "../http/web-view.ts";
import { indexingNotices } from "./indexing.ts";
import type { Masthead } from "./masthead.ts";
import { buildPager, type CommitModel, type Link, type Notice, type Pager, type Tabs } from "./parts.ts";
import { sendScreen } from "./screen.ts";

export interface Row extends Link {
  readonly detail?: string;
  readonly commit?: CommitModel;
  readonly action?: Link | null;
}

/** A screen that is a list of links, such as the tags or a report. */
export interface ListScreen {
  readonly masthead: Masthead;
  readonly tabs?: Tabs;
  readonly notices: readonly Notice[];
  /** What the list is, or why it is empty. */
  readonly lead: string;
  readonly rows: readonly Row[];
  readonly pager: Pager;
}

export interface ListOptions extends Pick<ListScreen, "masthead" | "tabs" | "lead"> {
  readonly view: WebView;
  /** The file that the list is about, if any. */
  readonly at?: string;
  /** Shown in place of `lead` if the list has no rows. */
  readonly empty: string;
  /** The URL of another page of the list. Null stands for the first. */
  pageHref(page: number | null): string;
}

export const LIST_TEMPLATE = new Template<ListScreen>("layout/list");

const PER_PAGE = 100;

/** Returns the part of a list that `?page=` asks for. */
export function readListRange(request: WebRequest): Range {
  return pageRange(request.pageNumber, PER_PAGE);
}

/** Sends one page of a list that comes from the catalog, with a notice if the catalog is behind. */
export async function sendList(
  request: WebRequest,
  { items: rows, more, incomplete }: CatalogSlice<Row>,
  { view, at, masthead, tabs, lead, empty, pageHref }: ListOptions,
): Promise<void> {
  const isKnownEmpty = rows.length === 0 && !incomplete;
  const screen: ListScreen = {
    masthead,
    tabs,
    notices: indexingNotices(request, incomplete),
    lead: isKnownEmpty ? empty : lead,
    rows,
    pager: buildPager(request.pageNumber, more, pageHref),
  };
  await sendScreen(request, LIST_TEMPLATE, screen, { view, title: masthead.title, at, width: "wide" });
}

/** Returns the same slice, with a row for each item. */
export function toRows<Item>(slice: CatalogSlice<Item>, toRow: (item: Item) => Row): CatalogSlice<Row> {
  return { ...slice, items: slice.items.map(toRow) };
}

export function pageRow({ snapshot, urls }: WebView, { path, title }: Titled): Row {
  const name = withoutPageExtension(path);
  return {
    label: title,
    href: urls.file(snapshot.shortAddress(path)),
    detail: name === title ? undefined : name,
  };
}
