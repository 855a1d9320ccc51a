import { DIRECTIONS } from "../../accounts/remotes.ts";
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import { changeWiki } from "../../site/manage-wikis.ts";
import { isSiteAdmin } from "../http/middleware/identity.ts";
import type { Visit } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { type Actions, runAction, typedInto } from "../layout/actions.ts";
import { frameOf } from "../layout/frame.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import type { Notice } from "../layout/parts.ts";
import { type RemoteModel, remoteActions, remoteModel } from "../sync/remotes.ts";
import { type AccessModel, accessModel, grantRole } from "./access.ts";

export interface SettingsScreen {
  readonly masthead: Masthead;
  readonly notices: readonly Notice[];
  readonly typed: Readonly<Record<string, string>>;
  readonly record: WikiRecord;
  /** Only they may change what the wiki reaches on the server's disk. */
  readonly isSiteAdmin: boolean;
  readonly access: AccessModel;
  readonly remotes: readonly RemoteModel[];
  readonly directions: readonly string[];
}

export async function showSettings(visit: Visit, notices: Notice[] = [], status = 200): Promise<void> {
  const { site, viewer } = visit;
  const record = site.accounts.wikis.get(visit.wikiName);
  visit.forbidCaching();
  const view = visit.current();
  const screen = {
    masthead: { title: "Settings", crumbs: folderCrumbs(view, "") },
    notices,
    typed: typedInto(visit, status),
    record,
    isSiteAdmin: isSiteAdmin(viewer),
    access: accessModel(visit),
    remotes: await Promise.all(visit.syncers.map((syncer) => remoteModel(visit, syncer))),
    directions: DIRECTIONS,
  };
  await sendScreen(
    visit,
    "settings",
    await frameOf(visit, view, "Settings", { width: "wide" }),
    screen,
    status,
  );
}

export function changeSettings(visit: Visit): Promise<void> {
  const { site, urls, viewer } = visit;
  const name = visit.wikiName;
  const actions: Actions = {
    ...remoteActions(visit),
    grant: (field) => grantRole(visit, field),
    describe(field) {
      const reach = isSiteAdmin(viewer)
        ? { branch: visit.field("branch"), subdir: visit.field("subdir") }
        : {};
      return changeWiki(site, name, { title: field("title"), home: field("home"), ...reach });
    },
  };
  return runAction(visit, actions, urls.to("settings"), showSettings);
}
