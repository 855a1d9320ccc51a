import { noSuch } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { listBacklinks } from "../../wiki/search/backlinks.ts";
import type { WebRequest } from "../http/request.ts";
import { pageRow, readListRange, sendList, toRows } from "../layout/list.ts";
import { fileCrumbs } from "../layout/masthead.ts";

export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { wiki, snapshot, urls } = view;
  const file = snapshot.locate(request.path);
  if (!file) throw noSuch("page", request.path);
  const pages = await listBacklinks(wiki, snapshot, file.path, readListRange(request));
  const rows = toRows(pages, (page) => pageRow(view, page));
  await sendList(request, rows, {
    view,
    at: file.path,
    masthead: { title: `Links to ${fileLabel(file.path)}`, crumbs: fileCrumbs(view, file.path) },
    lead: "The pages that link here.",
    empty: "No other page links here.",
    pageHref: (page) => urls.to("links", request.path, { page }),
  });
}
