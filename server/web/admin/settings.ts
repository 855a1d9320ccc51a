import { isSiteAdmin } from "../../accounts/policy.ts";
import { DIRECTIONS } from "../../accounts/remotes.ts";
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import { changeWiki } from "../../site/manage-wikis.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { type Actions, runAction, typedInto } from "../layout/actions.ts";
import { folderCrumbs, type Masthead } from "../layout/masthead.ts";
import type { Notice } from "../layout/parts.ts";
import { sendScreen } from "../layout/screen.ts";
import { type RemoteModel, remoteActions, remoteModel } from "../sync/remotes.ts";
import { type AccessModel, accessModel, grantRole } from "./access.ts";

interface SettingsScreen {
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

const TEMPLATE = new Template<SettingsScreen>("admin/settings");

async function showSettings(request: WebRequest, notices: Notice[] = [], status = 200): Promise<void> {
  const { site, actor } = request;
  const record = site.accounts.wikis.get(request.wikiName);
  request.forbidCaching();
  const view = request.current();
  const screen = {
    masthead: { title: "Settings", crumbs: folderCrumbs(view, "") },
    notices,
    typed: typedInto(request, status),
    record,
    isSiteAdmin: isSiteAdmin(actor),
    access: accessModel(request),
    remotes: await Promise.all(request.syncers.map((syncer) => remoteModel(request, syncer))),
    directions: DIRECTIONS,
  };
  await sendScreen(request, TEMPLATE, screen, { view, title: "Settings", width: "wide", status });
}

export function GET(request: WebRequest): Promise<void> {
  return showSettings(request);
}

export function POST(request: WebRequest): Promise<void> {
  const { site, urls, actor } = request;
  const name = request.wikiName;
  const actions: Actions = {
    ...remoteActions(request),
    grant: (field) => grantRole(request, field),
    describe(field) {
      const reach = isSiteAdmin(actor)
        ? { branch: request.field("branch"), subdir: request.field("subdir") }
        : {};
      return changeWiki(site, name, { title: field("title"), home: field("home"), ...reach });
    },
  };
  return runAction(request, actions, urls.to("settings"), showSettings);
}
