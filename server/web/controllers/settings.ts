import type { Grant } from "../../accounts/grants.ts";
import { parseRole, ROLES, type Role } from "../../accounts/roles.ts";
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import { changeWiki } from "../../site/manage-wikis.ts";
import { isSiteAdmin } from "../middleware/identity.ts";
import { type Actions, runAction, typedInto } from "../models/actions.ts";
import { frameOf } from "../models/frame.ts";
import type { Notice } from "../models/parts.ts";
import { sendScreen } from "../screens.ts";
import type { Visit } from "../visit.ts";

export interface SettingsScreen {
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
}

export async function showSettings(visit: Visit, notices: Notice[] = [], status = 200): Promise<void> {
  const { site, viewer } = visit;
  const { users, groups, wikis } = site.accounts;
  const record = wikis.get(visit.record?.name ?? "");
  const grants = site.accounts.grants.list(record.name);
  const settingApplies =
    visit.isFirstWiki && site.settings.anonymous !== "none" && !grants.some(({ who }) => who === "anonymous");
  visit.res.setHeader("Cache-Control", "no-store");
  const screen = {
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
  };
  await sendScreen(
    visit,
    "settings",
    await frameOf(visit, visit.current(), "Settings", { width: "wide" }),
    screen,
    status,
  );
}

export function changeSettings(visit: Visit): Promise<void> {
  const { site, urls, viewer } = visit;
  const name = visit.record?.name ?? "";
  const actions: Actions = {
    grant: (field) => site.accounts.grants.set(name, field("who"), parseRole(field("role"))),
    describe(field) {
      const reach = isSiteAdmin(viewer)
        ? { branch: visit.field("branch"), subdir: visit.field("subdir") }
        : {};
      return changeWiki(site, name, { title: field("title"), home: field("home"), ...reach });
    },
  };
  return runAction(visit, actions, urls.to("settings"), showSettings);
}
