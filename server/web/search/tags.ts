import { listTags } from "../../wiki/search/reports.ts";
import type { WebRequest } from "../http/request.ts";
import { readListRange, sendList, toRows } from "../layout/list.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { plural } from "../layout/parts.ts";

const NO_TAGS =
  "No page has a tag yet. To give it some, start it with the three lines “---”, “tags: one, two” and “---”.";

export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { wiki, urls } = view;
  const tags = await listTags(wiki, readListRange(request));
  const rows = toRows(tags, ({ tag, pages }) => ({
    label: tag,
    href: urls.tag(tag),
    detail: plural(pages, "page"),
  }));
  await sendList(request, rows, {
    view,
    masthead: { title: "Tags", crumbs: folderCrumbs(view, "") },
    lead: "Every tag in the wiki.",
    empty: NO_TAGS,
    pageHref: (page) => urls.to("tags", "", { page }),
  });
}
