import type { Request, Response } from "express";
import { userFromApp, userFromProxy } from "../../accounts/identify-vouched.ts";
import { allows, highest, type Role } from "../../accounts/roles.ts";
import { LIFETIMES } from "../../accounts/secrets.ts";
import type { User } from "../../accounts/users.ts";
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import type { Person } from "../../git/signature.ts";
import type { Site } from "../../site/site.ts";
import { readCookie, setCookie } from "./cookies.ts";
import { RequestError } from "./errors.ts";
import { isLocal } from "./middleware/network.ts";
import { readProxyUser } from "./middleware/proxy-headers.ts";
import { routingState } from "./routing-state.ts";

export interface Actor {
  /** How they are known. "nobody" has sent a token that is not valid, or has a disabled account. */
  readonly by: "local" | "session" | "token" | "proxy" | "anonymous" | "nobody";
  readonly user: User | null;
  /** Whose name their commits bear. */
  readonly author: Person;
  /** The most that they may do, whatever they are granted. */
  readonly maxRole: Role;
  /** What "nobody" is told. */
  readonly refusal?: RequestError;
}

export const SESSION_COOKIE = "barewiki-session";

export const DISABLED = "This account is disabled. Ask an admin to enable it.";
const BAD_TOKEN =
  "This token is not valid. It may have expired, or been revoked. Make another under Your account.";

function visitor({ settings }: Site): Actor {
  const author = { name: settings.anonymousName, email: "anonymous@localhost" };
  return { by: "anonymous", user: null, author, maxRole: "admin" };
}

function refused(site: Site, refusal: RequestError): Actor {
  return { ...visitor(site), by: "nobody", maxRole: "none", refusal };
}

/** Every way of signing in ends here, so none of them lets a disabled account in. */
function known(site: Site, by: Actor["by"], user: User, maxRole: Role = "admin"): Actor {
  if (user.disabled)
    return refused(site, new RequestError(by === "token" ? "UNAUTHENTICATED" : "FORBIDDEN", DISABLED));
  return {
    by,
    user,
    maxRole,
    author: { name: user.displayName, email: user.email || `${user.name.replaceAll("@", ".")}@localhost` },
  };
}

/** `Bearer TOKEN`, or the password of `Basic`, as git sends it. A proxy's own credentials are not ours to judge. */
function tokenOf({ headers: { authorization = "" } }: Request): string | null {
  const [scheme = "", value = ""] = authorization.split(" ");
  if (scheme.toLowerCase() === "bearer") return value;
  if (scheme.toLowerCase() !== "basic") return null;
  const credentials = Buffer.from(value, "base64").toString();
  // The user's name comes first, and may look like a token too.
  return credentials.match(/bw_\w+/g)?.at(-1) ?? null;
}

export function identify(site: Site, req: Request, res: Response): Actor {
  const { users, secrets } = site.accounts;
  const given = tokenOf(req);
  const token = given === null ? null : secrets.find("token", given);
  if (token?.user)
    return known(site, "token", users.get(token.user), token.detail.readOnly ? "read" : "admin");
  const { hostUser } = routingState(res);
  if (hostUser) return known(site, "proxy", userFromApp(site, hostUser));
  const proxyUser = readProxyUser(site, req);
  if (proxyUser) return known(site, "proxy", userFromProxy(site, proxyUser));
  if (site.isOpenLocally && isLocal(req))
    return { by: "local", user: null, author: site.localUser, maxRole: "admin" };
  if (given !== null) return refused(site, new RequestError("UNAUTHENTICATED", BAD_TOKEN));

  const cookie = site.hosted ? undefined : readCookie(req, SESSION_COOKIE);
  const session = cookie ? secrets.find("session", cookie) : null;
  if (!cookie || !session?.user) return visitor(site);
  if (secrets.prolong(cookie, session))
    setCookie(site, req, res, SESSION_COOKIE, cookie, LIFETIMES.session ?? 0);
  return known(site, "session", users.get(session.user));
}

/** `--anonymous` speaks for the first wiki alone, so that adding a wiki never publishes it. */
export function roleOn(site: Site, { by, user, maxRole }: Actor, record: WikiRecord | null): Role {
  if (!record) return "none";
  const isFirst = record === site.records[0];
  const anonymous = isFirst ? site.settings.anonymous : "none";
  const granted = by === "local" ? "admin" : site.accounts.grants.roleOf(record.name, user, anonymous);
  const given = isFirst && site.hosted ? user?.givenRole : null;
  const role = highest([granted, given ?? "none"]);
  return allows(role, maxRole) ? maxRole : role;
}

export function isSiteAdmin({ by, user, maxRole }: Actor): boolean {
  return by === "local" || (Boolean(user?.admin) && maxRole === "admin");
}
