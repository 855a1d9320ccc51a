import { type Access, EffectiveAccess } from "../../accounts/effective-access.ts";
import type { Grant } from "../../accounts/grants.ts";
import { parseRole, ROLES, type Role } from "../../accounts/roles.ts";
import type { User } from "../../accounts/user.ts";
import type { WebRequest } from "../http/request.ts";
import { type Choice, plainChoices, userChoice } from "../layout/choices.ts";
import type { Notice } from "../layout/parts.ts";

/** The part of a wiki's settings that says who may do what. */
export interface AccessModel {
  readonly notices: readonly Notice[];
  /** `really` is the role that its holder ends up with, if that is not the role of the grant. */
  readonly grants: readonly (Grant & { readonly really: Access | null })[];
  /** What `--anonymous` gives visitors here, if no grant overrides it. */
  readonly bySetting: Role | null;
  /** Every account that may at least read. */
  readonly people: readonly (Access & { readonly name: string })[];
  /** Everyone who can be given a role. */
  readonly holders: readonly Choice[];
  readonly roles: readonly Choice[];
}

export async function accessModel(request: WebRequest): Promise<AccessModel> {
  const { accounts, settings } = request.site;
  const access = await loadAccess(request);
  const grants = await accounts.grants.list(request.wikiName);
  const users = await accounts.users.list();
  const groups = [...(await accounts.groups.names()), ...(await accounts.groups.notAdded())];
  const holders = [
    ...plainChoices(["signed-in", "anonymous"]),
    ...plainChoices(groups.map((name) => `@${name}`)),
    ...users.map(userChoice),
  ];
  const justGranted = holders.find(({ value }) => value === request.query("granted"));
  return {
    notices: justGranted ? await warnOfDifference(access, grants, justGranted.value) : [],
    grants: await Promise.all(grants.map((grant) => grantModel(access, grant))),
    bySetting: access.followsSetting && settings.anonymous !== "none" ? settings.anonymous : null,
    people: await listPeople(access, users),
    holders,
    roles: plainChoices(ROLES),
  };
}

/** The form that gives a role. If the holder ends up with another role, it leads to a screen that says why. */
export async function grantRole(request: WebRequest, field: (name: string) => string): Promise<void> {
  const { grants } = request.site.accounts;
  const role = parseRole(field("role"));
  await grants.set(request.wikiName, field("who"), role);
  const granted = await grants.resolve(field("who"));
  const access = await loadAccess(request);
  const really = await access.find(granted);
  if (really.role !== role) request.redirect(request.urls.to("settings", "", { granted }));
}

function loadAccess({ site, wikiName }: WebRequest): Promise<EffectiveAccess> {
  return EffectiveAccess.load(site.accounts, wikiName, site.settings.anonymous);
}

async function warnOfDifference(
  access: EffectiveAccess,
  grants: readonly Grant[],
  who: string,
): Promise<Notice[]> {
  const given = grants.find((grant) => grant.who === who)?.role ?? "none";
  const text = await access.explainDifference(who, given);
  return text ? [{ kind: "warning", text }] : [];
}

async function grantModel(access: EffectiveAccess, grant: Grant): Promise<AccessModel["grants"][number]> {
  const really = await access.find(grant.who);
  return { ...grant, really: really.role === grant.role ? null : really };
}

async function listPeople(access: EffectiveAccess, users: readonly User[]): Promise<AccessModel["people"]> {
  const people = [];
  for (const user of users) {
    const { role, reason } = await access.findForUser(user);
    if (role !== "none") people.push({ name: userChoice(user).label, role, reason });
  }
  return people;
}
