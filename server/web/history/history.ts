import { WikiError } from "../../wiki/errors.ts";
import { fileLabel } from "../../wiki/file-names.ts";
import { requirePathInHistory } from "../../wiki/history/follow-moves.ts";
import { fileHistory } from "../../wiki/history/history.ts";
import { pageRange, takeSlice } from "../../wiki/slice.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { WebView } from "../http/web-view.ts";
import { fileActions, fileCrumbs, type Masthead } from "../layout/masthead.ts";
import { buildPager, type Pager } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { type RevisionModel, revisionModels } from "./revisions.ts";

interface CarriedVersion {
  readonly id: string;
  readonly label: string;
}

interface HistoryScreen {
  readonly masthead: Masthead;
  readonly revisions: readonly RevisionModel[];
  /** The form that compares two versions, and the two that are chosen at first. Null if there is only one. */
  readonly compare: { readonly action: string; readonly from: string; readonly to: string } | null;
  /** A version from an earlier page of the list, so that any two can be compared. Null on the first page. */
  readonly carried: CarriedVersion | null;
  readonly pager: Pager;
}

const TEMPLATE = new Template<HistoryScreen>("history/history");

const PER_PAGE = 30;

export async function GET(request: WebRequest): Promise<void> {
  const view = await request.view();
  const { wiki, snapshot, urls } = view;
  const path = await requirePathInHistory(wiki, snapshot, request.path, request.signal);
  const page = request.pageNumber;
  const { from, count } = pageRange(page, PER_PAGE);
  const { items, more } = await takeSlice(fileHistory(wiki, snapshot, path, request.signal), from, count);
  const [newest, previous] = items.map(({ commit }) => commit.id);
  if (!newest) throw new WikiError("NOT_FOUND", `This history has no page ${page}. Go back to its first.`);

  const address = snapshot.shortAddress(path);
  const carried = page > 1 ? await readCarriedVersion(request, snapshot) : null;
  const older = carried ? newest : previous;
  const newer = carried?.id ?? newest;
  const pageHref = (number: number | null): string =>
    urls.to("history", address, { page: number, to: number ? request.query("to") : null });
  const masthead = historyMasthead(request, view, path);
  const screen: HistoryScreen = {
    masthead,
    revisions: await revisionModels(request, path, items),
    compare: older ? { action: urls.to("diff", address), from: older, to: newer } : null,
    carried,
    pager: buildPager(page, more, pageHref, ["Newer", "Older"]),
  };
  await sendScreen(request, TEMPLATE, screen, { view, title: masthead.title, at: path, width: "wide" });
}

/** Returns the version in `?to=`, or else the one whose history is shown. */
async function readCarriedVersion(request: WebRequest, shown: Snapshot): Promise<CarriedVersion> {
  const chosen = request.query("to");
  const version = chosen ? await request.version(chosen) : shown;
  const label = version === shown ? "The latest version" : `Version ${version.id.slice(0, 7)}`;
  return { id: version.id, label };
}

function historyMasthead(request: WebRequest, view: WebView, path: string): Masthead {
  const { snapshot, urls } = view;
  const { actions, more } = snapshot.file(path)
    ? fileActions(request, view, path)
    : { actions: [], more: [] };
  return {
    title: `History of ${fileLabel(path)}`,
    crumbs: fileCrumbs(view, path),
    actions: actions.filter(({ label }) => label !== "History"),
    more: [...more, { label: "Feed", href: urls.to("feed", snapshot.shortAddress(path)) }],
  };
}
