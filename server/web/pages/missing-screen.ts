import { parentFolder } from "../../git/paths.ts";
import { fileLabel, isHidden, isPage } from "../../wiki/file-names.ts";
import { type FormerFile, findFormerFile, findRedirect } from "../../wiki/missing-page.ts";
import { checkOutsideSubmodules } from "../../wiki/submodules.ts";
import { type RevisionModel, revisionModels } from "../history/revisions.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { WebView } from "../http/web-view.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import { type CommitModel, commitModel, type Link } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";

interface MissingScreen {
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

const TEMPLATE = new Template<MissingScreen>("pages/missing");

/** For an address that has nothing: redirects to where its page has gone, or else says what became of it. */
export async function sendMissing(request: WebRequest, view: WebView, address: string): Promise<void> {
  const { wiki, snapshot, urls } = view;
  checkOutsideSubmodules(snapshot, address);
  const former = await findFormerFile(wiki, snapshot, address);
  const target = await findRedirect(wiki, snapshot, address, former);
  if (target) {
    const url =
      target.kind === "folder" ? urls.folder(target.path) : urls.file(snapshot.shortAddress(target.path));
    // The redirect is never permanent, because a page of exactly this name may be created tomorrow.
    return request.redirect(url, 302);
  }

  const [last] = former.revisions;
  const title = fileLabel(address);
  const screen = {
    masthead: { title, crumbs: folderCrumbs(view, parentFolder(address)) },
    isOldVersion: urls.rev !== null,
    deletion: last ? commitModel(urls, last.commit) : null,
    wasMoved: Boolean(last?.after),
    revisions: await revisionModels(request, former.path ?? address, former.revisions),
    historyHref: former.complete ? null : urls.to("history", address),
    offers: nextSteps(request, view, address, former),
  };
  await sendScreen(request, TEMPLATE, screen, { view, title, at: address, status: 404 });
}

function nextSteps(
  { may }: WebRequest,
  { snapshot, urls }: WebView,
  address: string,
  former: FormerFile,
): Link[] {
  const [last] = former.revisions;
  const steps: Link[] = [];
  if (last?.after)
    steps.push({ label: "Go to the page", href: urls.file(snapshot.shortAddress(last.after.path)) });

  if (may.edit && urls.rev === null && !isHidden(address)) {
    const beforeDeletion = last && !last.after ? last.commit.parents[0] : undefined;
    const wasAttachment = former.path !== null && !isPage(former.path);
    if (beforeDeletion && may.write) {
      const label = wasAttachment ? "Restore this file" : "Restore this page";
      steps.push({ label, href: urls.to("restore", address, { rev: beforeDeletion }) });
    }
    if (!wasAttachment) {
      steps.push({ label: last ? "Start it afresh" : "Create this page", href: urls.to("edit", address) });
    }
  }
  steps.push({ label: "See all pages", href: urls.to("pages") });
  return steps;
}
