import { Eta } from "eta";
import { packageFile } from "../site/package-files.ts";
import type { AccountScreen } from "./controllers/account.ts";
import type { AdminScreen } from "./controllers/admin.ts";
import type { BlameScreen } from "./controllers/blame.ts";
import type { ChangesScreen } from "./controllers/changes.ts";
import type { CloneScreen } from "./controllers/clone.ts";
import type { CommitScreen } from "./controllers/commit.ts";
import type { DiffScreen } from "./controllers/diff.ts";
import type { Feed } from "./controllers/feeds.ts";
import type { HistoryScreen } from "./controllers/history.ts";
import type { NewScreen } from "./controllers/new.ts";
import type { PagesScreen } from "./controllers/pages.ts";
import type { SearchScreen } from "./controllers/search.ts";
import type { SettingsScreen } from "./controllers/settings.ts";
import type { JoinScreen } from "./controllers/sign-in.ts";
import type { SuggestionScreen } from "./controllers/suggestion.ts";
import type { SyncConflictScreen } from "./controllers/sync.ts";
import { HtmlResponse } from "./html-response.ts";
import type { ErrorScreen } from "./middleware/failure.ts";
import type { ConfirmScreen } from "./models/confirm.ts";
import type { EditorScreen, PreviewModel } from "./models/editor.ts";
import type { FolderScreen } from "./models/folder.ts";
import type { Frame } from "./models/frame.ts";
import type { ListScreen } from "./models/list.ts";
import type { MissingScreen } from "./models/missing.ts";
import type { TreeModel } from "./models/navigation.ts";
import type { PageScreen } from "./models/page.ts";
import type { Link } from "./models/parts.ts";
import type { SignInScreen } from "./models/sign-in.ts";
import type { Visit } from "./visit.ts";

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

const eta = new Eta({ views: packageFile("views"), cache: true });

export function renderDocument<Name extends keyof Screens>(
  name: Name,
  frame: Frame,
  model: Screens[Name],
): string {
  return eta.render("/layout", { ...frame, screen: name, body: eta.render(`/${name}`, model) });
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
  { req, res }: Visit,
  name: Name,
  frame: Frame,
  model: Screens[Name],
  status = 200,
): Promise<void> {
  await (await renderScreen(name, frame, model, status)).send(req, res);
}

export async function sendFragment<Name extends keyof Fragments>(
  { req, res }: Visit,
  name: Name,
  model: Fragments[Name],
): Promise<void> {
  await (await HtmlResponse.of(eta.render(`/partials/${name}`, model))).send(req, res);
}

export async function sendFeed({ req, res }: Visit, feed: Feed): Promise<void> {
  // XML has no way to write most control characters, not even escaped.
  const xml = eta
    .render("/feed", feed)
    .toWellFormed()
    .replace(/(?![\t\n])[\p{Cc}\ufffe\uffff]/gu, "\ufffd");
  res.setHeader("Content-Type", "application/atom+xml; charset=utf-8");
  await (await HtmlResponse.of(xml)).send(req, res);
}
