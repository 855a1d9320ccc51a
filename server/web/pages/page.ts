import { LRUCache } from "lru-cache";
import type { PathEntry } from "../../git/lookup.ts";
import { noSuch, WikiError } from "../../wiki/errors.ts";
import { isPage } from "../../wiki/file-names.ts";
import { folderMovedTo, movedTo } from "../../wiki/history/follow-moves.ts";
import { Finder } from "../../wiki/links/finder.ts";
import { homePage } from "../../wiki/listing.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import { checkOutsideSubmodules } from "../../wiki/submodules.ts";
import type { HtmlResponse } from "../http/html-response.ts";
import type { Visit, WebView } from "../http/request.ts";
import { sendFile } from "../http/send-file.ts";
import { renderScreen, sendScreen } from "../http/templates.ts";
import { alertsOf } from "../layout/alerts.ts";
import { frameOf, themeOf } from "../layout/frame.ts";
import { openSuggestionCount } from "../layout/menus.ts";
import type { Notice } from "../layout/parts.ts";
import { folderScreen } from "./folder-screen.ts";
import { missingScreen, type Past, recentPast } from "./missing-screen.ts";
import { framing, pageScreen } from "./page-screen.ts";

/** Whole documents of the current commit, by all else that they depend on. The next commit starts afresh. */
const documents = new WeakMap<Snapshot, LRUCache<string, HtmlResponse>>();

function documentsOf(snapshot: Snapshot): LRUCache<string, HtmlResponse> {
  const cache =
    documents.get(snapshot) ??
    new LRUCache<string, HtmlResponse>({
      maxSize: 16 * 2 ** 20,
      sizeCalculation: ({ body }, key) => body.length * 2 + key.length + 500,
    });
  documents.set(snapshot, cache);
  return cache;
}

function documentKey(visit: Visit, alerts: readonly Notice[]): string {
  const { viewer, role, canEdit, site, req } = visit;
  const who = `${viewer.by} ${viewer.ceiling} ${viewer.user?.name} ${viewer.user?.groups} ${viewer.author.name}`;
  return `${who} ${role} ${canEdit} ${site.accounts.db.version} ${openSuggestionCount(visit)} ${themeOf(visit)} ${alerts.map(({ text }) => text)} ${req.originalUrl}`;
}

/** Paths under `/-/` belong to the application, so a page there is not reached by this route. */
export function showShortPath(visit: Visit): Promise<void> {
  if (visit.context.machine)
    throw new WikiError("NOT_FOUND", `The API has no such route. See ${visit.urls.to("apiDocument")}.`);
  if (visit.path.startsWith("-/") && !visit.wiki.tip().locate(visit.path)) {
    throw new WikiError("NOT_FOUND", "The wiki has no such screen. Choose one from the menu.");
  }
  return showPath(visit);
}

export async function showPath(visit: Visit): Promise<void> {
  const view = await visit.view();
  const { snapshot, urls } = view;
  const known =
    urls.rev === null ? documentsOf(snapshot).get(documentKey(visit, await alertsOf(visit))) : undefined;
  if (known) return known.send(visit.req, visit.res);

  const { path } = visit;
  const address = path.replace(/\/$/, "");
  const file = path === "" ? homePage(snapshot) : path === address ? snapshot.locate(address) : null;
  if (file) return isPage(file.path) ? sendPage(visit, view, file) : sendFile(visit, file);
  const folder = snapshot.folder(address);
  if (folder)
    return path === address && path !== ""
      ? visit.redirect(urls.folder(address), 302)
      : sendFolder(visit, view, folder);

  checkOutsideSubmodules(snapshot, address);
  // Never a permanent redirect: a page of exactly this name may be created tomorrow.
  const past = await recentPast(view, address);
  const elsewhere = await whereInstead(view, address, past);
  if (elsewhere)
    return visit.redirect(
      elsewhere.kind === "folder"
        ? urls.folder(elsewhere.path)
        : urls.file(snapshot.addressOf(elsewhere.path)),
      302,
    );
  const screen = await missingScreen(visit, view, address, past);
  await sendScreen(
    visit,
    "missing",
    await frameOf(visit, view, screen.masthead.title, { at: address }),
    screen,
    404,
  );
}

/** A page that was moved is followed. One that was deleted stays missing, even if another has a name like it. */
async function whereInstead(
  { wiki, snapshot }: WebView,
  address: string,
  past: Past,
): Promise<PathEntry | null> {
  const finder = new Finder(wiki.names, snapshot);
  if (past.path === null) return (await folderMovedTo(wiki, snapshot, address)) ?? finder.find(address, "");
  const moved = past.revisions[0]?.after ? await movedTo(wiki, snapshot, past.path) : null;
  return moved ?? finder.redirected(address) ?? finder.findAt(address);
}

export async function showFolder(visit: Visit): Promise<void> {
  const view = await visit.view();
  const folder = view.snapshot.folder(visit.path.replace(/\/$/, ""));
  if (!folder) throw noSuch("folder", visit.path);
  await sendFolder(visit, view, folder);
}

export async function showRaw(visit: Visit): Promise<void> {
  const file = (await visit.view()).snapshot.locate(visit.path);
  if (!file) throw noSuch("file", visit.path);
  await sendFile(visit, file);
}

async function sendPage(visit: Visit, view: WebView, file: PathEntry): Promise<void> {
  const screen = await pageScreen(visit, view, file);
  const frame = await frameOf(visit, view, screen.masthead.title, {
    at: file.path,
    ...framing(screen),
  });
  const response = await renderScreen("page", frame, screen);
  const { content, header, footer, colophon } = screen;
  const settled =
    content.kind === "rendered" &&
    !content.crosses &&
    ![content, header, footer, colophon, frame.sidebar].some((part) => part?.provisional);
  if (view.urls.rev === null && settled)
    documentsOf(view.snapshot).set(documentKey(visit, frame.alerts), response);
  await response.send(visit.req, visit.res);
}

async function sendFolder(visit: Visit, view: WebView, folder: PathEntry): Promise<void> {
  const screen = await folderScreen(visit, view, folder);
  const at = folder.path && `${folder.path}/`;
  await sendScreen(
    visit,
    "folder",
    await frameOf(visit, view, screen.masthead.title, { at, ...framing(screen.introduction) }),
    screen,
  );
}
