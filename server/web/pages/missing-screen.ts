import { parentFolder } from "../../git/paths.ts";
import { fileLabel, isHidden, isPage } from "../../wiki/file-names.ts";
import { pathInHistory } from "../../wiki/history/follow-moves.ts";
import { fileHistory, type Revision } from "../../wiki/history/history.ts";
import { type RevisionModel, revisionModels } from "../history/revisions.ts";
import type { WebRequest, WebView } from "../http/request.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import { type CommitModel, commitModel, type Link } from "../layout/parts.ts";

export interface MissingScreen {
  readonly masthead: Masthead;
  readonly isOldVersion: boolean;
  /** The commit that deleted the page, if it once existed. */
  readonly deletion: CommitModel | null;
  readonly wasMoved: boolean;
  readonly revisions: readonly RevisionModel[];
  /** Offered where there is more history than is shown, or there was no time to look for it. */
  readonly historyHref: string | null;
  /** The first is the likeliest next step. */
  readonly offers: readonly Link[];
}

const SHOWN = 10;
/** Without the catalog, only a walk to the first commit proves that a page never existed, and a mistyped address is not worth one. */
const HISTORY_WALK_TIMEOUT_MS = 700;

export interface Past {
  readonly path: string | null;
  readonly revisions: Revision[];
  readonly complete: boolean;
}

export async function recentPast({ wiki, snapshot }: WebView, address: string): Promise<Past> {
  const revisions: Revision[] = [];
  let path: string | null = null;
  const signal = AbortSignal.timeout(HISTORY_WALK_TIMEOUT_MS);
  try {
    path = await pathInHistory(wiki, snapshot, address, signal);
    for await (const revision of fileHistory(wiki, snapshot, path ?? [], signal)) {
      if (revisions.push(revision) === SHOWN) return { path, revisions, complete: false };
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return { path, revisions, complete: !signal.aborted };
}

export async function missingScreen(
  request: WebRequest,
  view: WebView,
  address: string,
  { path, revisions, complete }: Past,
): Promise<MissingScreen> {
  const { snapshot, urls } = view;
  const [last] = revisions;
  const isOldVersion = urls.rev !== null;
  const offers: Link[] = [];
  if (last?.after)
    offers.push({ label: "Go to the page", href: urls.file(snapshot.shortAddress(last.after.path)) });
  if (request.canEdit && !isOldVersion && !isHidden(address)) {
    const lastSeen = last && !last.after ? last.commit.parents[0] : undefined;
    const isFile = path !== null && !isPage(path);
    if (lastSeen && request.canWrite)
      offers.push({
        label: `Restore this ${isFile ? "file" : "page"}`,
        href: urls.to("restore", address, { rev: lastSeen }),
      });
    if (!isFile)
      offers.push({ label: last ? "Start it afresh" : "Create this page", href: urls.to("edit", address) });
  }
  offers.push({ label: "See all pages", href: urls.to("pages") });
  return {
    masthead: { crumbs: folderCrumbs(view, parentFolder(address)), title: fileLabel(address) },
    isOldVersion,
    deletion: last ? commitModel(urls, last.commit) : null,
    wasMoved: Boolean(last?.after),
    revisions: await revisionModels(request, path ?? address, revisions),
    historyHref: complete ? null : urls.to("history", address),
    offers,
  };
}
