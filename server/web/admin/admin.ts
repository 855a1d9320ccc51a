import type { Group } from "../../accounts/groups.ts";
import { ROLES } from "../../accounts/roles.ts";
import { WikiError } from "../../wiki/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { type Actions, runAction, typedInto } from "../layout/actions.ts";
import { type Choice, plainChoices, userChoice } from "../layout/choices.ts";
import type { Notice, Tabs } from "../layout/parts.ts";
import { sendBareScreen } from "../layout/screen.ts";
import { type InvitationModel, listInvitations, listUsers, peopleActions, type UserModel } from "./people.ts";
import { listWikis, reportImport, type WikiModel, wikiActions } from "./wikis.ts";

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
  readonly users: readonly UserModel[];
  readonly userChoices: readonly Choice[];
  readonly invitations: readonly InvitationModel[];
  readonly groups: readonly Group[];
  /** The groups that a proxy or an application has named, and that nobody has added here. */
  readonly otherGroups: readonly string[];
  readonly wikis: readonly WikiModel[];
  readonly wikiChoices: readonly Choice[];
  /** The roles that an invitation can give. */
  readonly roles: readonly Choice[];
}

const TEMPLATE = new Template<AdminScreen>("admin/admin");

const SECTIONS = { people: "People", groups: "Groups", wikis: "Wikis" };
const FIRST_ADMIN: Notice = {
  kind: "info",
  text: "You are the first admin. The open local mode has ended: from now on everyone signs in, also at the server's own machine.",
};

export function GET(request: WebRequest): Promise<void> {
  return showAdmin(request);
}

export function POST(request: WebRequest): Promise<void> {
  const { groups } = request.site.accounts;
  const actions: Actions = {
    ...peopleActions(request),
    ...wikiActions(request),
    addGroup: (field) => groups.add(field("group")),
    removeGroup: (field) => groups.remove(field("group")),
    join: (field) => groups.join(field("group"), field("user")),
    leave: (field) => groups.leave(field("group"), field("user")),
  };
  return runAction(request, actions, request.urls.to("admin", request.path), showAdmin);
}

async function showAdmin(request: WebRequest, formNotices: Notice[] = [], status = 200): Promise<void> {
  const { site } = request;
  const { accounts } = site;
  const section = request.path || "people";
  if (!Object.hasOwn(SECTIONS, section)) {
    throw new WikiError("NOT_FOUND", "The wiki has no such screen. Choose one from the menu.");
  }
  request.forbidCaching();

  const notices = [...formNotices];
  if (section === "wikis") notices.push(...reportImport(request));
  if (request.query("first") && notices.length === 0) notices.push(FIRST_ADMIN);

  const users = await listUsers(accounts);
  const screen = {
    section,
    tabs: sectionTabs(request, section),
    notices,
    typed: typedInto(request, status),
    isOpen: site.isOpenLocally,
    signsIn: !site.hosted,
    hasProxy: site.settings.sso !== undefined,
    linkable: users.filter(({ proxyName }) => proxyName === null).map(userChoice),
    users,
    userChoices: plainChoices(users.map(({ name }) => name)),
    invitations: await listInvitations(accounts),
    groups: section === "groups" ? await accounts.groups.list() : [],
    otherGroups: section === "groups" ? await accounts.groups.notAdded() : [],
    wikis: listWikis(request),
    wikiChoices: plainChoices(site.records.map(({ name }) => name)),
    roles: plainChoices(ROLES.filter((role) => role !== "none")),
  };
  await sendBareScreen(request, TEMPLATE, screen, { title: "Admin", width: "wide", status });
}

function sectionTabs({ urls }: WebRequest, current: string): Tabs {
  return Object.entries(SECTIONS).map(([section, label]) => ({
    label,
    href: urls.to("admin", section),
    current: section === current,
  }));
}
