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
import type { WebRequest, WebView } from "../http/request.ts";
import { sendFile } from "../http/send-file.ts";
import { renderScreen, sendScreen } from "../http/templates.ts";
import { findAlerts } from "../layout/alerts.ts";
import { buildFrame, readTheme } from "../layout/frame.ts";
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

function documentKey(request: WebRequest, alerts: readonly Notice[]): string {
  const { actor, role, canEdit, site, req } = request;
  const who = `${actor.by} ${actor.maxRole} ${actor.user?.name} ${actor.user?.groups} ${actor.author.name}`;
  return `${who} ${role} ${canEdit} ${site.accounts.db.version} ${openSuggestionCount(request)} ${readTheme(request)} ${alerts.map(({ text }) => text)} ${req.originalUrl}`;
}

/** Paths under `/-/` belong to the application, so a page there is not reached by this route. */
export function showShortPath(request: WebRequest): Promise<void> {
  if (request.context.machine)
    throw new WikiError("NOT_FOUND", `The API has no such route. See ${request.urls.to("apiDocument")}.`);
  if (request.path.startsWith("-/") && !request.wiki.tip().locate(request.path)) {
    throw new WikiError("NOT_FOUND", "The wiki has no such screen. Choose one from the menu.");
  }
  return showPath(request);
}

export async function showPath(request: WebRequest): Promise<void> {
  const view = await request.view();
  const { snapshot, urls } = view;
  const known =
    urls.rev === null
      ? documentsOf(snapshot).get(documentKey(request, await findAlerts(request)))
      : undefined;
  if (known) return known.send(request.req, request.res);

  const { path } = request;
  const address = path.replace(/\/$/, "");
  const file = path === "" ? homePage(snapshot) : path === address ? snapshot.locate(address) : null;
  if (file) return isPage(file.path) ? sendPage(request, view, file) : sendFile(request, file);
  const folder = snapshot.folder(address);
  if (folder)
    return path === address && path !== ""
      ? request.redirect(urls.folder(address), 302)
      : sendFolder(request, view, folder);

  checkOutsideSubmodules(snapshot, address);
  // Never a permanent redirect: a page of exactly this name may be created tomorrow.
  const past = await recentPast(view, address);
  const elsewhere = await whereInstead(view, address, past);
  if (elsewhere)
    return request.redirect(
      elsewhere.kind === "folder"
        ? urls.folder(elsewhere.path)
        : urls.file(snapshot.shortAddress(elsewhere.path)),
      302,
    );
  const screen = await missingScreen(request, view, address, past);
  await sendScreen(
    request,
    "missing",
    await buildFrame(request, view, screen.masthead.title, { at: address }),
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

export async function showFolder(request: WebRequest): Promise<void> {
  const view = await request.view();
  const folder = view.snapshot.folder(request.path.replace(/\/$/, ""));
  if (!folder) throw noSuch("folder", request.path);
  await sendFolder(request, view, folder);
}

export async function showRaw(request: WebRequest): Promise<void> {
  const file = (await request.view()).snapshot.locate(request.path);
  if (!file) throw noSuch("file", request.path);
  await sendFile(request, file);
}

async function sendPage(request: WebRequest, view: WebView, file: PathEntry): Promise<void> {
  const screen = await pageScreen(request, view, file);
  const frame = await buildFrame(request, view, screen.masthead.title, {
    at: file.path,
    ...framing(screen),
  });
  const response = await renderScreen("page", frame, screen);
  const { content, header, footer, info } = screen;
  const settled =
    content.kind === "rendered" &&
    !content.crosses &&
    ![content, header, footer, info, frame.sidebar].some((part) => part?.provisional);
  if (view.urls.rev === null && settled)
    documentsOf(view.snapshot).set(documentKey(request, frame.alerts), response);
  await response.send(request.req, request.res);
}

async function sendFolder(request: WebRequest, view: WebView, folder: PathEntry): Promise<void> {
  const screen = await folderScreen(request, view, folder);
  const at = folder.path && `${folder.path}/`;
  await sendScreen(
    request,
    "folder",
    await buildFrame(request, view, screen.masthead.title, { at, ...framing(screen.introduction) }),
    screen,
  );
}
