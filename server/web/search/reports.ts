import { brokenLinks, deletedFiles, orphans, stalestPages, wantedPages } from "../../catalog/pages.ts";
import type { Commit } from "../../git/commit.ts";
import type { ObjectId } from "../../git/object.ts";
import { mediaType } from "../../markdown/wiki-link.ts";
import { WikiError } from "../../wiki/errors.ts";
import { isHidden, withoutPageExtension } from "../../wiki/file-names.ts";
import { currentMailmap } from "../../wiki/history/authors.ts";
import { homePage } from "../../wiki/listing.ts";
import type { WebRequest } from "../http/request.ts";
import type { WebView } from "../http/web-view.ts";
import { type ListDefinition, pageRow, sendList } from "../layout/list.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { commitModel, type Link, plural } from "../layout/parts.ts";

type Report = ListDefinition<unknown> & { readonly label: string };

/** Keeps each report's `select` and `row` of one type. */
const report = <Item>(definition: ListDefinition<Item> & { label: string }): Report => definition;

function reportsOf({ may }: WebRequest, view: WebView): Record<string, Report> {
  const { wiki, snapshot, urls } = view;
  const mailmap = currentMailmap(wiki);
  const readCommit = (id: ObjectId): Commit => mailmap.mapCommit(wiki.objects.commit(id));
  const writing = (label: string, href: string): Link | null => (may.write ? { label, href } : null);
  return {
    broken: report({
      label: "Broken links",
      part: "pages",
      lead: "Links to pages, files or headings that don't exist.",
      empty: "Every link leads somewhere.",
      select: brokenLinks,
      row: ({ path, line, target, reason }) => ({
        label: withoutPageExtension(path),
        href: urls.file(snapshot.shortAddress(path)),
        detail: `Line ${line}: ${target} (${reason === "missing" ? "not found" : "no such heading"})`,
        action: writing("Mend", urls.to("edit", snapshot.shortAddress(path), { line })),
      }),
    }),
    wanted: report({
      label: "Wanted",
      part: "pages",
      lead: "Pages that are linked to but not yet written, the most wanted first.",
      empty: "No page is waiting to be written.",
      select: wantedPages,
      row: ({ path, pages }) => ({
        label: withoutPageExtension(path),
        href: urls.file(path),
        detail: `Wanted by ${plural(pages, "page")}`,
        action: isHidden(path) || mediaType(path) ? null : writing("Create", urls.to("edit", path)),
      }),
    }),
    orphans: report({
      label: "Orphans",
      part: "pages",
      lead: "Pages that no other page links to.",
      empty: "Every page is linked from another.",
      select: (sql, from, count) => orphans(sql, homePage(snapshot)?.path ?? "", from, count),
      row: (page) => pageRow(view, page),
    }),
    untouched: report({
      label: "Untouched",
      part: "history",
      lead: "The pages that have gone longest without a change.",
      empty: "There are no pages yet.",
      select: stalestPages,
      row: (page) => ({
        ...pageRow(view, page),
        commit: commitModel(urls, readCommit(page.commit)),
      }),
    }),
    deleted: report({
      label: "Deleted",
      part: "history",
      lead: "Deleted pages and files, the latest first. Each can be brought back.",
      empty: "Nothing has been deleted.",
      select: deletedFiles,
      row: ({ path, commit: id }) => {
        const commit = readCommit(id);
        const action = writing("Restore", urls.to("restore", path, { rev: commit.parents[0] }));
        return {
          label: withoutPageExtension(path),
          href: urls.file(path),
          commit: commitModel(urls, commit),
          action,
        };
      },
    }),
  };
}

export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const reports = Object.entries(reportsOf(request, view));
  const name = request.path || "broken";
  const chosen = reports.find(([key]) => key === name)?.[1];
  if (!chosen) throw new WikiError("NOT_FOUND", `There is no report “${name}”. Choose one under Reports.`);
  const tabs = reports.map(([key, { label }]) => ({
    label,
    href: view.urls.to("reports", key),
    current: key === name,
  }));
  const masthead = { title: "Reports", crumbs: folderCrumbs(view, "") };
  await sendList(
    request,
    view,
    { masthead, tabs, hrefOf: (page) => view.urls.to("reports", name, { page }) },
    chosen,
  );
}
