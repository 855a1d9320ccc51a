import { type Access, EffectiveAccess } from "../../accounts/effective-access.ts";
import type { Grant } from "../../accounts/grants.ts";
import { parseRole, ROLES, type Role } from "../../accounts/roles.ts";
import type { WebRequest } from "../http/request.ts";
import { type Choice, userChoice } from "../layout/choices.ts";
import type { Notice } from "../layout/parts.ts";

/** The part of a wiki's settings that says who may do what. */
export interface AccessModel {
  readonly notices: readonly Notice[];
  /** `really` is null where the role of the grant is the one that holds. */
  readonly grants: readonly (Grant & { readonly really: Access | null })[];
  /** What `--anonymous` gives visitors here, if no grant overrides it. */
  readonly bySetting: Role | null;
  /** Every account that may at least read. */
  readonly people: readonly (Access & { readonly name: string })[];
  readonly holders: readonly Choice[];
  readonly roles: readonly Role[];
}

function effectiveAccess({ site, wikiName }: WebRequest): EffectiveAccess {
  return new EffectiveAccess(site.accounts, wikiName, site.settings.anonymous);
}

export function accessModel(request: WebRequest): AccessModel {
  const { accounts, settings } = request.site;
  const access = effectiveAccess(request);
  const grants = accounts.grants.list(request.wikiName);
  const users = accounts.users.list().map(userChoice);
  const groups = [...accounts.groups.names(), ...accounts.groups.notAdded()].map((name) => `@${name}`);
  const collective = ["signed-in", "anonymous", ...groups].map((who) => ({ value: who, label: who }));
  const holders = [...collective, ...users];

  const changed = holders.find(({ value }) => value === request.query("granted"))?.value;
  const given = grants.find(({ who }) => who === changed)?.role ?? "none";
  const difference = changed && access.explainDifference(changed, given);
  return {
    notices: difference ? [{ kind: "warning", text: difference }] : [],
    grants: grants.map((grant) => {
      const really = access.find(grant.who);
      return { ...grant, really: really.role === grant.role ? null : really };
    }),
    bySetting: access.followsSetting && settings.anonymous !== "none" ? settings.anonymous : null,
    people: users
      .map(({ value, label }) => ({ name: label, ...access.find(value) }))
      .filter(({ role }) => role !== "none"),
    holders,
    roles: ROLES,
  };
}

/** The form that gives a role. If another role is the one that holds, it leads to the screen with a notice of that. */
export function grantRole(request: WebRequest, field: (name: string) => string): void {
  const { grants } = request.site.accounts;
  const role = parseRole(field("role"));
  grants.set(request.wikiName, field("who"), role);
  const granted = grants.resolve(field("who"));
  if (effectiveAccess(request).find(granted).role !== role)
    request.redirect(request.urls.to("settings", "", { granted }));
}
