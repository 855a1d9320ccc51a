import type { Logger } from "pino";
import type { Person } from "../git/signature.ts";
import type { Accounts } from "./accounts.ts";
import type { Actor, Identity, Refusal } from "./actor.ts";
import type { HostUser } from "./host-user.ts";
import { type ProxyUser, userFromApp, userFromProxy } from "./identify-vouched.ts";
import { decideRoles, type RoleSources } from "./policy.ts";
import type { Role } from "./roles.ts";
import { hashOfSecret } from "./secrets.ts";
import type { User } from "./user.ts";

/** What a caller has brought to show who they are. They are tried in this order. */
export interface Credentials {
  readonly token?: string;
  readonly hostUser?: HostUser | null;
  /** It is called only if the two above name nobody, because the first call settles which headers are believed. */
  readonly readProxyUser?: () => Promise<ProxyUser | null>;
  /** True for the person at the machine of a server that has no accounts. */
  readonly isLocalUser?: boolean;
  /** The secret of a sign-in. */
  readonly session?: string;
  /** The secret by which a visitor's suggestions are known to be theirs. */
  readonly visitorSecret?: string;
}

/** What must be known of a server in order to identify someone there. A `Site` is one. */
export interface Server extends RoleSources {
  readonly accounts: Accounts;
  readonly log: Logger;
  readonly settings: { readonly anonymous: Role; readonly anonymousName: string };
  /** The author of the local user's changes. */
  readonly localUser: Person;
}

export const DISABLED = "This account is disabled. Ask an admin to enable it.";
const BAD_TOKEN =
  "This token is not valid. It may have expired, or been revoked. Make another under Your account.";

/** Never throws for bad credentials: it returns an actor who may do nothing, and whose `refusal` says why. */
export async function findActor(server: Server, credentials: Credentials): Promise<Actor> {
  const identity = await identify(server, credentials);
  const roles = await decideRoles(identity, server);
  // Every request comes through here, and V8 is slow to add properties to a spread object.
  const { by, user, author, maxRole, refusal } = identity;
  return { by, user, author, maxRole, refusal, roles, ownerKey: ownerKey(user, credentials.visitorSecret) };
}

/** Stands for someone who could not be identified. They may do nothing. */
export function unknownActor(server: Server): Actor {
  return { ...visitor(server), by: "nobody", maxRole: "none", roles: {}, ownerKey: "" };
}

/** The `owner` that is stored in this person's suggestions. It is "" for a visitor without a secret. */
export function ownerKey(user: User | null, visitorSecret: string | undefined): string {
  if (user) return `user:${user.id}`;
  return visitorSecret ? `key:${hashOfSecret(visitorSecret)}` : "";
}

async function identify(server: Server, credentials: Credentials): Promise<Identity> {
  const { users, secrets } = server.accounts;

  const token = credentials.token === undefined ? null : await secrets.find("token", credentials.token);
  // An account can be removed at any moment, also after its token or its sign-in has been found.
  const tokenUser = token?.user ? await users.find(token.user) : null;
  if (tokenUser) return signedIn(server, "token", tokenUser, token?.detail.readOnly ? "read" : "admin");

  if (credentials.hostUser) return signedIn(server, "proxy", await userFromApp(server, credentials.hostUser));
  const proxyUser = await credentials.readProxyUser?.();
  if (proxyUser) return signedIn(server, "proxy", await userFromProxy(server, proxyUser));

  if (credentials.isLocalUser) return { by: "local", user: null, author: server.localUser, maxRole: "admin" };
  if (credentials.token !== undefined) return nobody(server, { code: "UNAUTHENTICATED", message: BAD_TOKEN });

  if (!credentials.session || server.hosted) return visitor(server);
  const session = await secrets.find("session", credentials.session);
  const sessionUser = session?.user ? await users.find(session.user) : null;
  return sessionUser ? signedIn(server, "session", sessionUser) : visitor(server);
}

/** Every way of signing in ends here, so none of them lets a disabled account in. */
function signedIn(server: Server, by: Identity["by"], user: User, maxRole: Role = "admin"): Identity {
  if (user.disabled) {
    return nobody(server, { code: by === "token" ? "UNAUTHENTICATED" : "FORBIDDEN", message: DISABLED });
  }
  const email = user.email || `${user.name.replaceAll("@", ".")}@localhost`;
  return { by, user, author: { name: user.displayName, email }, maxRole };
}

function visitor({ settings }: Server): Identity {
  const author = { name: settings.anonymousName, email: "anonymous@localhost" };
  return { by: "anonymous", user: null, author, maxRole: "admin" };
}

function nobody(server: Server, refusal: Refusal): Identity {
  return { ...visitor(server), by: "nobody", maxRole: "none", refusal };
}
