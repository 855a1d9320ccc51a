import { changeAccount, showAccount } from "../account/account.ts";
import { join, showJoin, showSignIn, signIn, signOut } from "../account/sign-in.ts";
import { changeSite, showAdmin } from "../admin/admin.ts";
import { changeSettings, showSettings } from "../admin/settings.ts";
import { api } from "../api/controller.ts";
import { confirmDelete, deletePath } from "../editing/delete.ts";
import { preview, save, showEditor } from "../editing/edit.ts";
import { confirmMove, movePath } from "../editing/move.ts";
import { newPage } from "../editing/new.ts";
import { complete, showTree, tick } from "../editing/tick.ts";
import { upload } from "../editing/upload.ts";
import { showClone } from "../git/clone.ts";
import { advertiseRefs, receivePack, receiveWebhook, sendPack } from "../git/smart-http.ts";
import { showBlame } from "../history/blame.ts";
import { showChanges } from "../history/changes.ts";
import { showCommit } from "../history/commit.ts";
import { showDiff } from "../history/diff.ts";
import { sendChangesFeed, sendPageFeed } from "../history/feed.ts";
import { showHistory } from "../history/history.ts";
import { confirmRestore, restore } from "../history/restore.ts";
import { confirmRevert, revert } from "../history/revert.ts";
import { showPages } from "../pages/all-pages.ts";
import { showFolder, showPath, showRaw, showShortPath } from "../pages/page.ts";
import { showBacklinks, showReport, showTags } from "../search/reports.ts";
import { sendTitles, showSearch } from "../search/search.ts";
import { decideSuggestion } from "../suggestions/suggestion.ts";
import { showSuggestion } from "../suggestions/suggestion-screen.ts";
import { showSuggestions } from "../suggestions/suggestions.ts";
import { settleSyncConflict, showSyncConflict, showSyncConflicts } from "../sync/conflict.ts";
import { sendAsset, setTheme, showHealth } from "./health.ts";
import type { Controller } from "./request.ts";
import type { Method, ROUTES, RouteName } from "./routes.ts";

/** Loaded by the first request for Git LFS, so that its schema adds nothing to the time that starting takes. */
function lfs(name: keyof typeof import("../git/lfs.ts")): Controller {
  return async (request) => (await import("../git/lfs.ts"))[name](request);
}

/** One controller for each method in the route table: the type allows no more and no fewer. */
export const CONTROLLERS: { [Name in RouteName]: Record<keyof (typeof ROUTES)[Name] & Method, Controller> } =
  {
    health: { GET: showHealth },
    asset: { GET: sendAsset },
    theme: { POST: setTheme },
    signIn: { GET: showSignIn, POST: signIn },
    signOut: { POST: signOut },
    join: { GET: showJoin, POST: join },
    account: { GET: showAccount, POST: changeAccount },
    admin: { GET: showAdmin, POST: changeSite },
    gitRefs: { GET: advertiseRefs },
    gitFetch: { POST: sendPack },
    gitPush: { POST: receivePack },
    lfsBatch: { POST: lfs("answerBatch") },
    lfsObject: { GET: lfs("sendObject"), PUT: lfs("receiveObject") },
    lfsLocks: { GET: lfs("refuseLocks"), POST: lfs("refuseLocks") },
    webhook: { POST: receiveWebhook },
    clone: { GET: showClone },
    sync: { GET: showSyncConflicts },
    syncConflict: { GET: showSyncConflict, POST: settleSyncConflict },
    settings: { GET: showSettings, POST: changeSettings },
    suggestions: { GET: showSuggestions },
    suggestion: { GET: showSuggestion, POST: decideSuggestion },
    view: { GET: showPath },
    raw: { GET: showRaw },
    folder: { GET: showFolder },
    tree: { GET: showTree },
    complete: { GET: complete },
    pages: { GET: showPages },
    search: { GET: showSearch },
    titles: { GET: sendTitles },
    links: { GET: showBacklinks },
    tags: { GET: showTags },
    reports: { GET: showReport },
    blame: { GET: showBlame },
    feed: { GET: sendPageFeed },
    changesFeed: { GET: sendChangesFeed },
    history: { GET: showHistory },
    diff: { GET: showDiff },
    changes: { GET: showChanges },
    commit: { GET: showCommit },
    new: { GET: newPage },
    edit: { GET: showEditor, POST: save },
    preview: { POST: preview },
    tick: { POST: tick },
    upload: { POST: upload },
    move: { GET: confirmMove, POST: movePath },
    delete: { GET: confirmDelete, POST: deletePath },
    restore: { GET: confirmRestore, POST: restore },
    revert: { GET: confirmRevert, POST: revert },
    apiStatus: { GET: api((all) => all.apiStatus.GET) },
    apiPages: { GET: api((all) => all.apiPages.GET) },
    apiFile: {
      GET: api((all) => all.apiFile.GET),
      PUT: api((all) => all.apiFile.PUT),
      DELETE: api((all) => all.apiFile.DELETE),
    },
    apiCommits: { POST: api((all) => all.apiCommits.POST) },
    apiHistory: { GET: api((all) => all.apiHistory.GET) },
    apiChanges: { GET: api((all) => all.apiChanges.GET) },
    apiSearch: { GET: api((all) => all.apiSearch.GET) },
    apiBacklinks: { GET: api((all) => all.apiBacklinks.GET) },
    apiDiff: { GET: api((all) => all.apiDiff.GET) },
    apiBlame: { GET: api((all) => all.apiBlame.GET) },
    apiDocument: { GET: api((all) => all.apiDocument.GET) },
    page: { GET: showShortPath },
  };
