// Someone whom a proxy or an application signs in gets an account on first sight, so that they can be listed, be
// disabled and hold tokens. The name and address that come with the request override those of the account.
import type { Logger } from "pino";
import type { Accounts } from "./accounts.ts";
import type { HostUser } from "./host-user.ts";
import { cleanDisplayName, isEmail, readableName } from "./profile.ts";
import type { User } from "./user.ts";
import { appAccountName } from "./user-names.ts";
import type { Vouched } from "./vouched-access.ts";

/** What a proxy says about the person who makes a request. What it does not say is "". */
export interface ProxyUser {
  readonly proxyName: string;
  readonly displayName: string;
  readonly email: string;
  readonly groups: readonly string[];
}

interface Server {
  readonly accounts: Accounts;
  readonly log: Logger;
}

export async function userFromProxy(server: Server, said: ProxyUser): Promise<User> {
  const { proxyName, groups } = said;
  const sentName = cleanDisplayName(said.displayName);
  const sentEmail = isEmail(said.email) ? said.email : "";
  const email = sentEmail || (isEmail(proxyName) ? proxyName : "");
  const fallbackName = readableName(proxyName, email);
  const profile = { displayName: sentName || fallbackName, email };
  const user = await server.accounts.proxy.findOrAdd(proxyName, profile);
  const storedName = user.displayName === proxyName ? fallbackName : user.displayName;
  return {
    ...(await withAccess(server, user, { groups, role: null })),
    displayName: sentName || storedName,
    email: sentEmail || user.email || email,
  };
}

export async function userFromApp(server: Server, said: HostUser): Promise<User> {
  const id = said.id ?? (said.email || said.name).toLowerCase();
  const name = appAccountName(String(id));
  const displayName = cleanDisplayName(said.name);
  const email = said.email && isEmail(said.email) ? said.email : "";
  const user = await server.accounts.users.findOrAdd(name, { displayName, email });
  const access = { groups: (said.groups ?? []).map(String), role: said.role ?? null };
  return {
    ...(await withAccess(server, user, access)),
    displayName: displayName || user.displayName,
    email: email || user.email,
  };
}

/** Returns the user with these groups and this role, and stores them for the user's tokens. */
async function withAccess({ accounts, log }: Server, user: User, access: Vouched): Promise<User> {
  try {
    await accounts.vouched.remember(user.name, access);
  } catch (error) {
    if (!accounts.db.engine.isDatabaseError(error)) throw error;
    // This request has all that it needs, so a full disk does not stop people from reading.
    log.error({ err: error, user: user.name }, "A person's groups could not be stored for their tokens");
  }
  return { ...user, groups: [...user.joinedGroups, ...access.groups], givenRole: access.role };
}
