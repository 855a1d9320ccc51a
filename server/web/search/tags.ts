import { tagCounts } from "../../catalog/pages.ts";
import type { WebRequest } from "../http/request.ts";
import { sendList } from "../layout/list.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { plural } from "../layout/parts.ts";

export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { urls } = view;
  const masthead = { title: "Tags", crumbs: folderCrumbs(view, "") };
  await sendList(
    request,
    view,
    { masthead, hrefOf: (page) => urls.to("tags", "", { page }) },
    {
      part: "pages",
      lead: "Every tag in the wiki.",
      empty:
        "No page has a tag yet. To give it some, start it with the three lines “---”, “tags: one, two” and “---”.",
      select: tagCounts,
      row: ({ tag, pages }) => ({ label: tag, href: urls.tag(tag), detail: plural(pages, "page") }),
    },
  );
}
