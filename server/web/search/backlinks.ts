import { backlinks } from "../../catalog/pages.ts";
import { noSuch } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import type { WebRequest } from "../http/request.ts";
import { pageRow, sendList } from "../layout/list.ts";
import { fileCrumbs } from "../layout/masthead.ts";

export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const file = view.snapshot.locate(request.path);
  if (!file) throw noSuch("page", request.path);
  const masthead = { title: `Links to ${fileLabel(file.path)}`, crumbs: fileCrumbs(view, file.path) };
  await sendList(
    request,
    view,
    { masthead, at: file.path, hrefOf: (page) => view.urls.to("links", request.path, { page }) },
    {
      part: "pages",
      lead: "The pages that link here.",
      empty: "No other page links here.",
      select: (sql, from, count) => backlinks(sql, file.path, from, count),
      row: (page) => pageRow(view, page),
    },
  );
}
