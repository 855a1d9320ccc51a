import { withoutPageExtension } from "../../wiki/file-names.ts";
import type { Suggestion } from "../../wiki/suggestions/record.ts";
import type { WebRequest } from "../http/request.ts";
import type { Urls } from "../http/urls.ts";
import { LIST_TEMPLATE, type Row } from "../layout/list.ts";
import { folderCrumbs } from "../layout/masthead.ts";
import { buildPager, dateModel } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { visibleSuggestions } from "./suggesting.ts";

const PER_PAGE = 50;

/** Lists the open suggestions, or with `?state=closed` the others. */
export async function GET(request: WebRequest): Promise<void> {
  const view = request.current();
  const { urls } = view;
  const { pageNumber } = request;
  const showsClosed = request.query("state") === "closed";
  const all = visibleSuggestions(request).filter(({ state }) => (state !== "open") === showsClosed);
  const shown = all.slice((pageNumber - 1) * PER_PAGE, pageNumber * PER_PAGE);
  const pageUrl = (page: number | null): string =>
    urls.to("suggestions", "", { state: showsClosed ? "closed" : null, page });

  const title = "Suggestions";
  const lead = request.may.write ? "Edits that people have suggested." : "The edits that you have suggested.";
  const screen = {
    masthead: { title, crumbs: folderCrumbs(view, "") },
    tabs: [
      { label: "Open", href: urls.to("suggestions"), current: !showsClosed },
      { label: "Closed", href: urls.to("suggestions", "", { state: "closed" }), current: showsClosed },
    ],
    notices: [],
    lead: all.length > 0 ? lead : "There are none. To make one, edit a page and press Suggest.",
    rows: shown.map((suggestion) => suggestionRow(urls, suggestion)),
    pager: buildPager(pageNumber, all.length > pageNumber * PER_PAGE, pageUrl),
  };
  await sendScreen(request, LIST_TEMPLATE, screen, { view, title, width: "wide" });
}

function suggestionRow(urls: Urls, { id, summary, path, author, state, commit }: Suggestion): Row {
  const { ago } = dateModel(commit.committer.date);
  const when = state === "open" ? ago : `${state} ${ago}`;
  return {
    label: summary,
    href: urls.to("suggestion", id),
    detail: `${withoutPageExtension(path)}, by ${author.name}, ${when}`,
  };
}
