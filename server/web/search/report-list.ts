import type { Permissions } from "../../accounts/policy.ts";
import { mediaType } from "../../markdown/wiki-link.ts";
import type { CatalogSlice } from "../../wiki/ask-catalog.ts";
import { isHidden, withoutPageExtension } from "../../wiki/file-names.ts";
import {
  type BrokenLink,
  type DeletedFile,
  listBrokenLinks,
  listDeletedFiles,
  listOrphans,
  listUntouchedPages,
  listWantedPages,
  type UntouchedPage,
  type WantedPage,
} from "../../wiki/search/reports.ts";
import type { Range } from "../../wiki/slice.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import type { WebView } from "../http/web-view.ts";
import { pageRow, type Row, toRows } from "../layout/list.ts";
import { commitModel, plural } from "../layout/parts.ts";

interface Report {
  /** The last part of its URL. */
  readonly name: string;
  readonly label: string;
  readonly lead: string;
  /** Shown in place of `lead` if there is nothing to report. */
  readonly empty: string;
  readRows(view: WebView, range: Range, may: Permissions): Promise<CatalogSlice<Row>>;
}

/** In the order of their tabs. */
export const REPORTS: readonly Report[] = [
  {
    name: "broken",
    label: "Broken links",
    lead: "Links to pages, files or headings that don't exist.",
    empty: "Every link leads somewhere.",
    readRows: rowReader(listBrokenLinks, brokenLinkRow),
  },
  {
    name: "wanted",
    label: "Wanted",
    lead: "Pages that are linked to but not yet written, the most wanted first.",
    empty: "No page is waiting to be written.",
    readRows: rowReader(listWantedPages, wantedPageRow),
  },
  {
    name: "orphans",
    label: "Orphans",
    lead: "Pages that no other page links to.",
    empty: "Every page is linked from another.",
    readRows: rowReader(listOrphans, pageRow),
  },
  {
    name: "untouched",
    label: "Untouched",
    lead: "The pages that have gone longest without a change.",
    empty: "There are no pages yet.",
    readRows: rowReader(listUntouchedPages, untouchedPageRow),
  },
  {
    name: "deleted",
    label: "Deleted",
    lead: "Deleted pages and files, the latest first. Each can be brought back.",
    empty: "Nothing has been deleted.",
    readRows: rowReader(listDeletedFiles, deletedFileRow),
  },
];

/** Joins one of the wiki's lists to the function that shows an item of it. */
function rowReader<Item>(
  list: (wiki: Wiki, range: Range) => Promise<CatalogSlice<Item>>,
  toRow: (view: WebView, item: Item, may: Permissions) => Row,
): Report["readRows"] {
  return async (view, range, may) => {
    const slice = await list(view.wiki, range);
    return toRows(slice, (item) => toRow(view, item, may));
  };
}

function brokenLinkRow({ snapshot, urls }: WebView, link: BrokenLink, may: Permissions): Row {
  const { path, line, target } = link;
  const address = snapshot.shortAddress(path);
  const reason = link.reason === "missing" ? "not found" : "no such heading";
  return {
    label: withoutPageExtension(path),
    href: urls.file(address),
    detail: `Line ${line}: ${target} (${reason})`,
    action: may.write ? { label: "Mend", href: urls.to("edit", address, { line }) } : null,
  };
}

function wantedPageRow({ urls }: WebView, { path, pages }: WantedPage, may: Permissions): Row {
  const canBeWritten = may.write && !isHidden(path) && !mediaType(path);
  return {
    label: withoutPageExtension(path),
    href: urls.file(path),
    detail: `Wanted by ${plural(pages, "page")}`,
    action: canBeWritten ? { label: "Create", href: urls.to("edit", path) } : null,
  };
}

function untouchedPageRow(view: WebView, page: UntouchedPage): Row {
  return { ...pageRow(view, page), commit: commitModel(view.urls, page.commit) };
}

function deletedFileRow({ urls }: WebView, { path, commit }: DeletedFile, may: Permissions): Row {
  const restoreHref = urls.to("restore", path, { rev: commit.parents[0] });
  return {
    label: withoutPageExtension(path),
    href: urls.file(path),
    commit: commitModel(urls, commit),
    action: may.write ? { label: "Restore", href: restoreHref } : null,
  };
}
