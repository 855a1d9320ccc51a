import type { Grant } from "../../accounts/grants.ts";
import { DIRECTIONS, type Remote, type RemoteChanges } from "../../accounts/remotes.ts";
import { parseRole, ROLES, type Role } from "../../accounts/roles.ts";
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import { hasGit, withoutCredentials } from "../../remote/git-program.ts";
import { changeWiki } from "../../site/manage-wikis.ts";
import type { Syncer } from "../../site/syncer.ts";
import { distanceFrom } from "../../wiki/sync/sync.ts";
import { isSiteAdmin } from "../middleware/identity.ts";
import { type Actions, runAction, typedInto } from "../models/actions.ts";
import { frameOf } from "../models/frame.ts";
import { folderCrumbs, type Masthead } from "../models/masthead.ts";
import { type Moment, momentOf, type Notice } from "../models/parts.ts";
import { sendScreen } from "../screens.ts";
import type { Visit } from "../visit.ts";

export interface SettingsScreen {
  readonly masthead: Masthead;
  readonly notices: readonly Notice[];
  readonly typed: Readonly<Record<string, string>>;
  readonly record: WikiRecord;
  /** Only they may change what the wiki reaches on the server's disk. */
  readonly isSiteAdmin: boolean;
  readonly grants: readonly Grant[];
  /** What `--anonymous` gives visitors here, if no grant overrides it. */
  readonly bySetting: Role | null;
  readonly holders: readonly string[];
  readonly roles: readonly Role[];
  readonly remotes: readonly RemoteModel[];
  readonly directions: readonly string[];
}

interface RemoteModel extends Pick<Remote, "name" | "url" | "branch" | "direction"> {
  readonly lastSuccess: Moment | null;
  readonly distance: { readonly ahead: number; readonly behind: number } | null;
  readonly error: string | null;
  readonly webhook: string;
  /** Null for those who may not change the remote. */
  readonly secret: string | null;
}

async function remoteModel(visit: Visit, { wiki, remote, lastSuccess, error }: Syncer): Promise<RemoteModel> {
  const { name, branch, direction, secret } = remote;
  return {
    name,
    branch,
    direction,
    error,
    url: withoutCredentials(remote.url),
    lastSuccess: lastSuccess && momentOf(lastSuccess),
    distance: hasGit() ? await distanceFrom(wiki, remote) : null,
    webhook: visit.origin + visit.urls.to("webhook", name),
    secret: isSiteAdmin(visit.viewer) ? secret : null,
  };
}

export async function showSettings(visit: Visit, notices: Notice[] = [], status = 200): Promise<void> {
  const { site, viewer } = visit;
  const { users, groups, wikis } = site.accounts;
  const record = wikis.get(visit.wikiName);
  const grants = site.accounts.grants.list(record.name);
  const settingApplies =
    visit.isFirstWiki && site.settings.anonymous !== "none" && !grants.some(({ who }) => who === "anonymous");
  visit.forbidCaching();
  const view = visit.current();
  const screen = {
    masthead: { title: "Settings", crumbs: folderCrumbs(view, "") },
    notices,
    typed: typedInto(visit, status),
    record,
    isSiteAdmin: isSiteAdmin(viewer),
    grants,
    bySetting: settingApplies ? site.settings.anonymous : null,
    holders: [
      "signed-in",
      "anonymous",
      ...groups.list().map(({ name }) => `@${name}`),
      ...users.list().map(({ name }) => name),
    ],
    roles: ROLES,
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
    grant: (field) => site.accounts.grants.set(name, field("who"), parseRole(field("role"))),
    sync: () => Promise.all(visit.syncers.map((syncer) => syncer.run())),
    describe(field) {
      const reach = isSiteAdmin(viewer)
        ? { branch: visit.field("branch"), subdir: visit.field("subdir") }
        : {};
      return changeWiki(site, name, { title: field("title"), home: field("home"), ...reach });
    },
  };
  const { remotes } = site.accounts;
  const changes = (field: (name: string) => string): RemoteChanges => ({
    url: field("url"),
    branch: field("branch"),
    direction: field("direction"),
  });
  // A remote can read from and write to the server's own disk.
  const forSiteAdmin: Actions = {
    addRemote: (field) => remotes.add(name, field("remote") || "origin", changes(field)),
    setRemote: (field) => remotes.set(name, field("remote"), changes(field)),
    removeRemote: (field) => remotes.remove(name, field("remote")),
  };
  return runAction(
    visit,
    isSiteAdmin(viewer) ? { ...actions, ...forSiteAdmin } : actions,
    urls.to("settings"),
    showSettings,
  );
}
