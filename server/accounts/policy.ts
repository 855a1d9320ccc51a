// The rules of who may do what. Each route names the role that it needs; all else about access is decided here.
import { CodedError } from "../support/errors.ts";
import { WikiError } from "../wiki/errors.ts";
import type { Actor, Identity, Refusal } from "./actor.ts";
import type { Grants } from "./grants.ts";
import { allows, highest, type Role } from "./roles.ts";

export class AccessError extends CodedError<Refusal["code"]> {}

/** What a route can ask for: a role on one wiki, or one of two things that concern the whole server. */
export type Need = Role | "signed-in" | "site-admin";

/** What someone may do on one wiki. */
export interface Permissions {
  readonly read: boolean;
  /** Use the editor, to save or to suggest. */
  readonly edit: boolean;
  /** Save, move, delete, upload, restore and push, and accept or decline a suggestion. */
  readonly write: boolean;
  readonly seeOwnSuggestions: boolean;
  readonly seeAllSuggestions: boolean;
  readonly seeWhyReadOnly: boolean;
  /** Be told of uncommitted files and of trouble with a sync. */
  readonly seeAlerts: boolean;
  /** See the commits and the LFS objects that are in the repository but not in the wiki's own history. */
  readonly seeOtherBranches: boolean;
  /** Give out roles, change the title, and pause or resume a sync. */
  readonly changeSettings: boolean;
}

/** What the rules must know of the server and of the wiki that is asked for. */
export interface Circumstances {
  /** "" if there is no such wiki. */
  readonly wikiName: string;
  /** True for the wiki at `/`, whose existence is no secret. */
  readonly isFirstWiki: boolean;
  /** True while the server has no accounts, so that nobody can sign in. */
  readonly isOpenLocally: boolean;
}

/** Where a server's roles come from. */
export interface RoleSources {
  readonly accounts: { readonly grants: Grants };
  readonly settings: { readonly anonymous: Role };
  /** The wikis. The first is the one at `/`. */
  readonly records: readonly { readonly name: string }[];
  /** True if an application around the wiki says who is signed in. */
  readonly hosted: boolean;
}

/** Returns someone's role on each wiki that they may at least read. */
export async function decideRoles(identity: Identity, sources: RoleSources): Promise<Actor["roles"]> {
  const roles: Record<string, Role> = {};
  for (const [index, { name }] of sources.records.entries()) {
    const granted = await highestGrantedRole(identity, sources, name, index === 0);
    const role = allows(granted, identity.maxRole) ? identity.maxRole : granted;
    if (role !== "none") roles[name] = role;
  }
  return roles;
}

/** `--anonymous` and an application's `role` speak for the first wiki alone, so adding a wiki never publishes it. */
async function highestGrantedRole(
  { by, user }: Identity,
  { accounts, settings, hosted }: RoleSources,
  wikiName: string,
  isFirstWiki: boolean,
): Promise<Role> {
  if (by === "local" || user?.admin) return "admin";
  const forVisitors = isFirstWiki ? settings.anonymous : "none";
  const grants = await accounts.grants.reaching(wikiName, user, forVisitors);
  const roles = grants.map(({ role }) => role);
  if (isFirstWiki && hosted && user?.givenRole) roles.push(user.givenRole);
  return highest(roles);
}

export function roleOn(actor: Actor, wikiName: string): Role {
  const role = Object.hasOwn(actor.roles, wikiName) ? actor.roles[wikiName] : undefined;
  return role ?? "none";
}

export function mayRead(actor: Actor, wikiName: string): boolean {
  return roleOn(actor, wikiName) !== "none";
}

/** Nobody may change a wiki that is read-only, whatever their role. */
export function wikiPermissions(role: Role, { isReadOnly }: { isReadOnly: boolean }): Permissions {
  return {
    read: allows(role, "read"),
    edit: allows(role, "suggest") && !isReadOnly,
    write: allows(role, "write") && !isReadOnly,
    seeOwnSuggestions: allows(role, "suggest"),
    seeAllSuggestions: allows(role, "write"),
    seeWhyReadOnly: allows(role, "suggest"),
    seeAlerts: allows(role, "write"),
    seeOtherBranches: allows(role, "admin"),
    changeSettings: allows(role, "admin"),
  };
}

export const NO_PERMISSIONS: Permissions = wikiPermissions("none", { isReadOnly: true });

/** Only a site admin may manage people and wikis, and choose what a wiki or a remote reaches on the server's disk. */
export function isSiteAdmin({ by, user, maxRole }: Identity): boolean {
  return by === "local" || (user?.admin === true && maxRole === "admin");
}

/** A token can't make another, or revoking a leaked one would not be the end of it. */
export function mayCreateToken({ by }: Identity): boolean {
  return by !== "token";
}

/** Only its author may withdraw a suggestion. */
export function ownsSuggestion(actor: Actor, suggestion: { readonly owner: string }): boolean {
  return suggestion.owner === actor.ownerKey;
}

export function maySeeSuggestion(
  actor: Actor,
  may: Permissions,
  suggestion: { readonly owner: string },
): boolean {
  return may.seeAllSuggestions || ownsSuggestion(actor, suggestion);
}

/** Throws an error that says what to do about it, unless the actor has what is needed. */
export function checkNeed(actor: Actor, need: Need, circumstances: Circumstances): void {
  if (!meetsNeed(actor, need, circumstances.wikiName)) throw explainRefusal(actor, need, circumstances);
}

/** Throws READ_ONLY if the need is one for making changes, and the wiki takes none. */
export function checkTakesChanges(need: Need, findReadOnlyReason: () => string | null): void {
  if (need !== "write" && need !== "suggest") return;
  const reason = findReadOnlyReason();
  if (reason) throw new WikiError("READ_ONLY", reason);
}

/** A wiki that someone may not read is refused in the same words as one that does not exist. */
export function noSuchWiki(): WikiError {
  return new WikiError(
    "NOT_FOUND",
    "There is no such wiki, or it is not open to you. Check the address, or ask an admin.",
  );
}

export function mustSignIn(): AccessError {
  return new AccessError("UNAUTHENTICATED", "Sign in to go on.");
}

function meetsNeed(actor: Actor, need: Need, wikiName: string): boolean {
  if (need === "site-admin") return isSiteAdmin(actor);
  if (need === "signed-in") return actor.user !== null && actor.maxRole === "admin";
  return allows(roleOn(actor, wikiName), need);
}

function explainRefusal(actor: Actor, need: Need, circumstances: Circumstances): Error {
  const { wikiName, isFirstWiki, isOpenLocally } = circumstances;
  if (actor.refusal) return new AccessError(actor.refusal.code, actor.refusal.message);
  if (actor.by === "anonymous" && !isOpenLocally) return mustSignIn();

  const isAboutWiki = need !== "site-admin" && need !== "signed-in";
  const canRead = mayRead(actor, wikiName);
  if (isAboutWiki && !canRead && !isFirstWiki) return noSuchWiki();

  const forbidden = (message: string): Error => new AccessError("FORBIDDEN", message);
  if (actor.by === "local")
    return forbidden("This server has no accounts yet. Create the first under Admin.");
  if (actor.by === "anonymous") {
    const verb = canRead ? "change" : "read";
    const role = canRead ? "write" : "read";
    const remedy = `They can create accounts, or open it to everyone with “--anonymous ${role}”.`;
    return forbidden(`Only the person at the server's own machine may ${verb} this wiki. ${remedy}`);
  }
  if (actor.maxRole === "read" && need !== "read") {
    return forbidden("This token is read-only. Make another for changes.");
  }
  if (isAboutWiki) return forbidden(`This needs the role “${need}” on this wiki. Ask an admin for it.`);
  return forbidden("Only an admin of the server may do this. Ask one of them.");
}
