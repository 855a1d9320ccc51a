import type { Group } from "../../accounts/groups.ts";
import { ROLES, type Role } from "../../accounts/roles.ts";
import type { User } from "../../accounts/users.ts";
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import { describeLeftover } from "../../site/leftover-repository.ts";
import { addWiki } from "../../site/manage-wikis.ts";
import { WikiError } from "../../wiki/errors.ts";
import { type TokenModel, tokenModel } from "../account/tokens.ts";
import type { Tabs } from "../history/comparison.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { type Actions, runAction, typedInto } from "../layout/actions.ts";
import { type Choice, userChoice } from "../layout/choices.ts";
import { type DateModel, dateModel, type Notice } from "../layout/parts.ts";
import { sendBareScreen } from "../layout/screen.ts";
import { peopleActions } from "./people.ts";

interface AdminScreen {
  readonly section: string;
  readonly tabs: Tabs;
  readonly notices: readonly Notice[];
  readonly typed: Readonly<Record<string, string>>;
  /** True while there are no accounts. */
  readonly isOpen: boolean;
  /** False where an application around the wiki signs people in, so that a password or a link would be no use. */
  readonly signsIn: boolean;
  /** True where a proxy signs people in, so that accounts can be linked to its names. */
  readonly hasProxy: boolean;
  /** The accounts that are not linked to a name at the proxy. */
  readonly linkable: readonly Choice[];
  readonly users: readonly (User & { readonly tokens: readonly TokenModel[] })[];
  readonly invitations: readonly {
    readonly id: string;
    readonly wiki: string;
    readonly role: Role;
    readonly issuer?: string;
    readonly expires: DateModel;
  }[];
  readonly groups: readonly Group[];
  /** Named by a proxy or an application, and not added here. */
  readonly otherGroups: readonly string[];
  readonly wikis: readonly (WikiRecord & { readonly href: string; readonly settingsHref: string })[];
  readonly roles: readonly Role[];
}

const TEMPLATE = new Template<AdminScreen>("admin/admin");

const SECTIONS = { people: "People", groups: "Groups", wikis: "Wikis" };
const FIRST: Notice = {
  kind: "info",
  text: "You are the first admin. The open local mode has ended: from now on everyone signs in, also at the server's own machine.",
};

function showAdmin(request: WebRequest, notices: Notice[] = [], status = 200): Promise<void> {
  const { site, urls } = request;
  const { users, groups, secrets } = site.accounts;
  const section = request.path || "people";
  if (!Object.hasOwn(SECTIONS, section))
    throw new WikiError("NOT_FOUND", "The wiki has no such screen. Choose one from the menu.");
  request.forbidCaching();
  const importing = section === "wikis" ? site.housekeeping.importing : null;
  if (importing)
    notices.push({ kind: importing.state === "failed" ? "error" : "info", text: importing.text });
  if (importing?.state === "running") request.res.setHeader("Refresh", 2);
  else if (importing) site.housekeeping.importing = null;
  const people = users.list();
  const screen = {
    section,
    tabs: Object.entries(SECTIONS).map(([key, label]) => ({
      label,
      href: urls.to("admin", key),
      current: key === section,
    })),
    notices: request.query("first") && notices.length === 0 ? [FIRST] : notices,
    typed: typedInto(request, status),
    isOpen: site.isOpenLocally,
    signsIn: !site.hosted,
    hasProxy: site.settings.sso !== undefined,
    linkable: people.filter(({ proxyName }) => proxyName === null).map(userChoice),
    users: people.map((user) => ({ ...user, tokens: secrets.list("token", user.name).map(tokenModel) })),
    invitations: secrets
      .list("invitation", null)
      .map(({ id, detail, expires }) => ({ id, ...detail, expires: dateModel(new Date(expires ?? 0)) })),
    groups: section === "groups" ? groups.list() : [],
    otherGroups: section === "groups" ? groups.notAdded() : [],
    wikis: site.records.map((record) => ({
      ...record,
      href: request.wikis.urls(record).home(),
      settingsHref: request.wikis.urls(record).to("settings"),
    })),
    roles: ROLES.slice(1),
  };
  return sendBareScreen(request, TEMPLATE, screen, { title: "Admin", width: "wide", status });
}

export function GET(request: WebRequest): Promise<void> {
  return showAdmin(request);
}

export function POST(request: WebRequest): Promise<void> {
  const { site, urls } = request;
  const { groups, wikis } = site.accounts;
  const actions: Actions = {
    ...peopleActions(request),
    addGroup: (field) => groups.add(field("group")),
    removeGroup: (field) => groups.remove(field("group")),
    join: (field) => groups.join(field("group"), field("user")),
    leave: (field) => groups.leave(field("group"), field("user")),
    async addWiki(field) {
      const leftover = describeLeftover(site.paths, field("wiki"), field("repo"));
      await addWiki(site, field("wiki"), {
        title: field("title"),
        repo: field("repo"),
        branch: field("branch"),
        subdir: field("subdir"),
      });
      return leftover && { kind: "warning", text: leftover };
    },
    import: (field) => site.housekeeping.startImport(field("url"), field("wiki")),
    removeWiki: (field) => wikis.remove(field("wiki")),
  };
  return runAction(request, actions, urls.to("admin", request.path), showAdmin);
}
