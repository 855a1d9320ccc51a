import type { Site } from "../site/site.ts";
import { sqliteCode } from "../support/sqlite.ts";
import type { ProxyUser } from "../web/http/middleware/proxy-headers.ts";
import type { HostUser } from "../web/http/routing-state.ts";
import { cleanDisplayName, isEmail, readableName } from "./profile.ts";
import { appAccountName } from "./user-names.ts";
import type { User } from "./users.ts";
import type { Vouched } from "./vouched-access.ts";

// Someone whom a proxy or an application signs in gets an account on first sight, so that they can be listed, be
// disabled and hold tokens. The name and address in the request go before those of the account.

function withAccess({ accounts, log }: Site, user: User, access: Vouched): User {
  try {
    accounts.vouched.remember(user.name, access);
  } catch (error) {
    if (sqliteCode(error) === null) throw error;
    // This request has all that it needs, so a full disk does not stop people from reading.
    log.error({ err: error, user: user.name }, "A person's groups could not be stored for their tokens");
  }
  return { ...user, groups: [...user.joinedGroups, ...access.groups], givenRole: access.role };
}

export function userFromProxy(site: Site, said: ProxyUser): User {
  const { proxyName, groups } = said;
  const sentName = cleanDisplayName(said.displayName);
  const sentEmail = isEmail(said.email) ? said.email : "";
  const email = sentEmail || (isEmail(proxyName) ? proxyName : "");
  const fallbackName = readableName(proxyName, email);
  const user = site.accounts.proxy.findOrAdd(proxyName, { displayName: sentName || fallbackName, email });
  const storedName = user.displayName === proxyName ? fallbackName : user.displayName;
  return {
    ...withAccess(site, user, { groups, role: null }),
    displayName: sentName || storedName,
    email: sentEmail || user.email || email,
  };
}

export function userFromApp(site: Site, said: HostUser): User {
  const { users, db } = site.accounts;
  const name = appAccountName(String(said.id ?? (said.email || said.name).toLowerCase()));
  const displayName = cleanDisplayName(said.name);
  const email = said.email && isEmail(said.email) ? said.email : "";
  // It looks again inside the transaction, because another process may see them at the same moment.
  const user =
    users.find(name) ?? db.write(() => users.find(name) ?? users.add(name, { displayName, email }, null));
  return {
    ...withAccess(site, user, { groups: (said.groups ?? []).map(String), role: said.role ?? null }),
    displayName: displayName || user.displayName,
    email: email || user.email,
  };
}
