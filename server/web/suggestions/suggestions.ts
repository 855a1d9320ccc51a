import { withoutPageExtension } from "../../wiki/file-names.ts";
import type { WebRequest } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { buildFrame } from "../layout/frame.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { buildPager, dateModel } from "../layout/parts.ts";
import { visibleSuggestions } from "./suggesting.ts";

const PER_PAGE = 50;

export async function showSuggestions(request: WebRequest): Promise<void> {
  const view = request.current();
  const { urls } = view;
  const closed = request.query("state") === "closed";
  const all = visibleSuggestions(request).filter(({ state }) => (state === "open") !== closed);
  const page = request.pageNumber;
  const hrefOf = (number: number | null, state = closed): string =>
    urls.to("suggestions", "", { state: state ? "closed" : null, page: number });
  const whose = request.canWrite ? "Edits that people have suggested" : "The edits that you have suggested";
  await sendScreen(request, "list", await buildFrame(request, view, "Suggestions", { width: "wide" }), {
    masthead: { title: "Suggestions", crumbs: folderCrumbs(view, "") },
    tabs: [false, true].map((state) => ({
      label: state ? "Closed" : "Open",
      href: hrefOf(null, state),
      current: state === closed,
    })),
    notices: [],
    lead: all.length > 0 ? `${whose}.` : "There are none. To make one, edit a page and press Suggest.",
    rows: all
      .slice((page - 1) * PER_PAGE, page * PER_PAGE)
      .map(({ id, summary, path, author, state, commit }) => ({
        label: summary,
        href: urls.to("suggestion", id),
        detail: `${withoutPageExtension(path)}, by ${author.name}, ${closed ? `${state} ` : ""}${dateModel(commit.committer.date).ago}`,
      })),
    pager: buildPager(page, all.length > page * PER_PAGE, hrefOf),
  });
}
