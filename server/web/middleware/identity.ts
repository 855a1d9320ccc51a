import { createHash } from "node:crypto";
import type { Request, Response } from "express";
import { allows, type Role } from "../../accounts/roles.ts";
import { LIFETIMES } from "../../accounts/secrets.ts";
import { isUserName, type User } from "../../accounts/users.ts";
import type { WikiRecord } from "../../accounts/wiki-records.ts";
import type { Person } from "../../git/signature.ts";
import type { Site } from "../../site/site.ts";
import { contextOf, type HostUser } from "../context.ts";
import { readCookie, setCookie } from "../cookies.ts";
import { RequestError } from "../errors.ts";
import { isLocal, isTrustedProxy } from "./network.ts";

export interface Viewer {
  /** How they are known. "nobody" has sent a token that is not valid, or has a disabled account. */
  readonly by: "local" | "session" | "token" | "proxy" | "anonymous" | "nobody";
  readonly user: User | null;
  /** Whose name their commits bear. */
  readonly author: Person;
  /** The most that they may do, whatever they are granted. */
  readonly ceiling: Role;
  /** The role on the first wiki that the application around ours has given them. */
  readonly given?: Role;
  /** What "nobody" is told. */
  readonly refusal?: RequestError;
}

export const SESSION_COOKIE = "barewiki-session";

const PROXY_HEADERS = {
  authelia: { user: "remote-user", name: "remote-name", email: "remote-email", groups: "remote-groups" },
  "oauth2-proxy": {
    user: "x-forwarded-user",
    name: "x-forwarded-preferred-username",
    email: "x-forwarded-email",
    groups: "x-forwarded-groups",
  },
};

export const DISABLED = "This account is disabled. Ask an admin to enable it.";
const BAD_TOKEN =
  "This token is not valid. It may have expired, or been revoked. Make another under Your account.";

function visitor({ settings }: Site): Viewer {
  const author = { name: settings.anonymousName, email: "anonymous@localhost" };
  return { by: "anonymous", user: null, author, ceiling: "admin" };
}

function refused(site: Site, refusal: RequestError): Viewer {
  return { ...visitor(site), by: "nobody", ceiling: "none", refusal };
}

/** Every way of signing in ends here, so none of them lets a disabled account in. */
function known(site: Site, by: Viewer["by"], user: User, ceiling: Role = "admin"): Viewer {
  if (user.disabled)
    return refused(site, new RequestError(by === "token" ? "UNAUTHENTICATED" : "FORBIDDEN", DISABLED));
  return {
    by,
    user,
    ceiling,
    author: { name: user.displayName, email: user.email || `${user.name.replaceAll("@", ".")}@localhost` },
  };
}

/** `Bearer TOKEN`, or the password of `Basic`, as git sends it. A proxy's own credentials are not ours to judge. */
function tokenOf({ headers: { authorization = "" } }: Request): string | null {
  const [scheme = "", value = ""] = authorization.split(" ");
  if (scheme.toLowerCase() === "bearer") return value;
  return scheme.toLowerCase() === "basic"
    ? (/bw_\w+/.exec(Buffer.from(value, "base64").toString())?.[0] ?? null)
    : null;
}

/** Someone who is vouched for gets an account on first sight, so that they can be listed and hold tokens. */
function vouchedFor({ accounts: { users } }: Site, account: string, said: HostUser): User {
  const displayName = said.name
    .replace(/[<>\p{Cc}]/gu, "")
    .trim()
    .slice(0, 200);
  const email = /^[^\s@<>]{1,100}@[^\s@<>]{1,150}$/.exec(said.email ?? "")?.[0];
  const user = users.find(account) ?? users.add(account, { displayName, email }, null);
  return {
    ...user,
    displayName: displayName || user.displayName,
    email: email ?? user.email,
    groups: [...user.groups, ...(said.groups ?? [])],
  };
}

function fromProxy(site: Site, req: Request): User | null {
  const { settings } = site;
  if (!settings.sso || !isTrustedProxy(settings, req.socket.remoteAddress)) return null;
  const names = PROXY_HEADERS[settings.sso];
  const header = (name: string): string =>
    Buffer.from(String(req.headers[name] ?? ""), "latin1")
      .toString()
      .replace(/[<>\p{Cc}]/gu, "")
      .trim();
  const groups = header(names.groups)
    .split(",")
    .map((group) => group.trim())
    .filter(Boolean);
  const account = header(names.user);
  return isUserName(account)
    ? vouchedFor(site, account, { name: header(names.name), email: header(names.email), groups })
    : null;
}

function fromHost(site: Site, said: HostUser): Viewer {
  const id = String(said.id ?? (said.email || said.name).toLowerCase());
  // The prefix keeps them apart from the wiki's own accounts, whose names also ignore case.
  const account = `app.${/^[a-z0-9_.@+|-]{1,100}$/.test(id) ? id : createHash("sha256").update(id).digest("hex").slice(0, 20)}`;
  return { ...known(site, "proxy", vouchedFor(site, account, said)), given: said.role };
}

export function identify(site: Site, req: Request, res: Response): Viewer {
  const { users, secrets } = site.accounts;
  const given = tokenOf(req);
  const token = given === null ? null : secrets.find("token", given);
  if (token?.user)
    return known(site, "token", users.get(token.user), token.detail.readOnly ? "read" : "admin");
  const { hostUser } = contextOf(res);
  if (hostUser) return fromHost(site, hostUser);
  const vouched = fromProxy(site, req);
  if (vouched) return known(site, "proxy", vouched);
  if (site.isOpenLocally && isLocal(req))
    return { by: "local", user: null, author: site.localUser, ceiling: "admin" };
  if (given !== null) return refused(site, new RequestError("UNAUTHENTICATED", BAD_TOKEN));

  const cookie = site.hosted ? undefined : readCookie(req, SESSION_COOKIE);
  const session = cookie ? secrets.find("session", cookie) : null;
  if (!cookie || !session?.user) return visitor(site);
  if (secrets.prolong(cookie, session))
    setCookie(site, req, res, SESSION_COOKIE, cookie, LIFETIMES.session ?? 0);
  return known(site, "session", users.get(session.user));
}

/** `--anonymous` speaks for the first wiki alone, so that adding a wiki never publishes it. */
export function roleOn(site: Site, { by, user, ceiling, given }: Viewer, record: WikiRecord | null): Role {
  if (!record) return "none";
  const anonymous = record === site.records[0] ? site.settings.anonymous : "none";
  const granted = by === "local" ? "admin" : site.accounts.grants.roleOf(record.name, user, anonymous);
  const role = given && record === site.records[0] && allows(given, granted) ? given : granted;
  return allows(role, ceiling) ? ceiling : role;
}

export function isSiteAdmin({ by, user, ceiling }: Viewer): boolean {
  return by === "local" || (Boolean(user?.admin) && ceiling === "admin");
}
