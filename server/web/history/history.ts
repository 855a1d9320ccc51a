import { noSuch, WikiError } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { pathInHistory } from "../../wiki/history/follow-moves.ts";
import { fileHistory, takeSlice } from "../../wiki/history/history.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { fileActions, fileCrumbs, type Masthead } from "../layout/masthead.ts";
import { buildPager, type Pager } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { type RevisionModel, revisionModels } from "./revisions.ts";

interface HistoryScreen {
  readonly masthead: Masthead;
  readonly revisions: readonly RevisionModel[];
  /** Null if there is only one version. */
  readonly compare: { readonly action: string; readonly from: string; readonly to: string } | null;
  /** A version chosen on another page of the list, so that any two can be compared. */
  readonly carried: { readonly id: string; readonly label: string } | null;
  readonly pager: Pager;
}

const TEMPLATE = new Template<HistoryScreen>("history/history");

const PER_PAGE = 30;

export async function GET(request: WebRequest): Promise<void> {
  const view = await request.view();
  const { wiki, snapshot, urls } = view;
  const path = await pathInHistory(wiki, snapshot, request.path, request.signal);
  if (path === null) throw noSuch("page", request.path);
  const address = snapshot.shortAddress(path);
  const page = request.pageNumber;
  const { items, more } = await takeSlice(
    fileHistory(wiki, snapshot, path, request.signal),
    (page - 1) * PER_PAGE,
    PER_PAGE,
  );
  const [newest, previous] = items.map(({ commit }) => commit.id);
  if (!newest) throw new WikiError("NOT_FOUND", `This history has no page ${page}. Go back to its first.`);

  const chosen = request.query("to");
  const later = page === 1 ? null : chosen ? await request.version(chosen) : snapshot;
  const carried = later && {
    id: later.id,
    label: later === snapshot ? "The latest version" : `Version ${later.id.slice(0, 7)}`,
  };
  const from = carried ? newest : previous;
  const title = `History of ${fileLabel(path)}`;
  const { actions = [], more: rest = [] } = snapshot.file(path) ? fileActions(request, view, path) : {};
  const screen: HistoryScreen = {
    masthead: {
      title,
      crumbs: fileCrumbs(view, path),
      actions: actions.filter(({ label }) => label !== "History"),
      more: [...rest, { label: "Feed", href: urls.to("feed", address) }],
    },
    revisions: await revisionModels(request, path, items),
    compare: from ? { action: urls.to("diff", address), from, to: carried?.id ?? newest } : null,
    carried,
    pager: buildPager(
      page,
      more,
      (number) => urls.to("history", address, { page: number, to: number && chosen }),
      ["Newer", "Older"],
    ),
  };
  await sendScreen(request, TEMPLATE, screen, { view, title, at: path, width: "wide" });
}
