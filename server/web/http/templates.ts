import { Eta } from "eta";
import { packageFile } from "../../site/package-files.ts";
import type { AccountScreen } from "../account/account.ts";
import type { JoinScreen } from "../account/sign-in.ts";
import type { SignInScreen } from "../account/sign-in-screen.ts";
import type { AdminScreen } from "../admin/admin.ts";
import type { SettingsScreen } from "../admin/settings.ts";
import type { ConfirmScreen } from "../editing/confirm.ts";
import type { EditorScreen, PreviewModel } from "../editing/editor-screen.ts";
import type { NewScreen } from "../editing/new.ts";
import type { CloneScreen } from "../git/clone.ts";
import type { BlameScreen } from "../history/blame.ts";
import type { ChangesScreen } from "../history/changes.ts";
import type { CommitScreen } from "../history/commit.ts";
import type { DiffScreen } from "../history/diff.ts";
import type { Feed } from "../history/feed.ts";
import type { HistoryScreen } from "../history/history.ts";
import type { Frame } from "../layout/frame.ts";
import type { ListScreen } from "../layout/list.ts";
import type { TreeModel } from "../layout/navigation.ts";
import type { Link } from "../layout/parts.ts";
import type { PagesScreen } from "../pages/all-pages.ts";
import type { FolderScreen } from "../pages/folder-screen.ts";
import type { MissingScreen } from "../pages/missing-screen.ts";
import type { PageScreen } from "../pages/page-screen.ts";
import type { SearchScreen } from "../search/search.ts";
import type { SuggestionScreen } from "../suggestions/suggestion-screen.ts";
import type { SyncConflictScreen } from "../sync/conflict.ts";
import { HtmlResponse } from "./html-response.ts";
import type { ErrorScreen } from "./middleware/failure.ts";
import type { WebRequest } from "./request.ts";

/** Each template in views/, and the model that it is given. */
interface Screens {
  page: PageScreen;
  folder: FolderScreen;
  missing: MissingScreen;
  pages: PagesScreen;
  new: NewScreen;
  edit: EditorScreen;
  confirm: ConfirmScreen;
  history: HistoryScreen;
  diff: DiffScreen;
  changes: ChangesScreen;
  commit: CommitScreen;
  blame: BlameScreen;
  search: SearchScreen;
  list: ListScreen;
  "sign-in": SignInScreen;
  join: JoinScreen;
  account: AccountScreen;
  admin: AdminScreen;
  settings: SettingsScreen;
  suggestion: SuggestionScreen;
  clone: CloneScreen;
  "sync-conflict": SyncConflictScreen;
  error: ErrorScreen;
  "export-search": {
    readonly action: string;
    readonly index: string;
    readonly parts: number;
    readonly home: string;
  };
  "export-redirect": Link;
}

/** The partials that scripts fetch on their own. */
interface Fragments {
  preview: PreviewModel;
  tree: TreeModel;
}

const TEMPLATES = {
  error: "/layout/error",
  list: "/layout/list",
  page: "/pages/page",
  folder: "/pages/folder",
  missing: "/pages/missing",
  pages: "/pages/pages",
  edit: "/editing/edit",
  "new": "/editing/new",
  confirm: "/editing/confirm",
  history: "/history/history",
  blame: "/history/blame",
  changes: "/history/changes",
  commit: "/history/commit",
  diff: "/history/diff",
  search: "/search/search",
  suggestion: "/suggestions/suggestion",
  "sync-conflict": "/sync/sync-conflict",
  clone: "/git/clone",
  account: "/account/account",
  join: "/account/join",
  "sign-in": "/account/sign-in",
  admin: "/admin/admin",
  settings: "/admin/settings",
  "export-redirect": "/export/export-redirect",
  "export-search": "/export/export-search",
  preview: "/editing/preview",
  tree: "/layout/tree",
};

const eta = new Eta({ views: packageFile("views"), cache: true });

export function renderDocument<Name extends keyof Screens>(
  name: Name,
  frame: Frame,
  model: Screens[Name],
): string {
  return eta.render("/layout/layout", { ...frame, screen: name, body: eta.render(TEMPLATES[name], model) });
}

export function renderScreen<Name extends keyof Screens>(
  name: Name,
  frame: Frame,
  model: Screens[Name],
  status = 200,
): Promise<HtmlResponse> {
  return HtmlResponse.of(renderDocument(name, frame, model), status, frame.inlineStyles);
}

export async function sendScreen<Name extends keyof Screens>(
  { req, res }: WebRequest,
  name: Name,
  frame: Frame,
  model: Screens[Name],
  status = 200,
): Promise<void> {
  await (await renderScreen(name, frame, model, status)).send(req, res);
}

export async function sendFragment<Name extends keyof Fragments>(
  { req, res }: WebRequest,
  name: Name,
  model: Fragments[Name],
): Promise<void> {
  await (await HtmlResponse.of(eta.render(TEMPLATES[name], model))).send(req, res);
}

export async function sendFeed({ req, res }: WebRequest, feed: Feed): Promise<void> {
  // XML has no way to write most control characters, not even escaped.
  const xml = eta
    .render("/history/feed", feed)
    .toWellFormed()
    .replace(/(?![\t\n])[\p{Cc}\ufffe\uffff]/gu, "\ufffd");
  res.setHeader("Content-Type", "application/atom+xml; charset=utf-8");
  await (await HtmlResponse.of(xml)).send(req, res);
}
