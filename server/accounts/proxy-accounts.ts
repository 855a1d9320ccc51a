import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import type { Profile } from "./profile.ts";
import { proxyAccountName } from "./user-names.ts";
import type { User, Users } from "./users.ts";
import type { VouchedAccess } from "./vouched-access.ts";

/**
 * Says which account belongs to each name that a proxy sends. A proxy name has one account, and an account has at most
 * one proxy name. People can often choose what the proxy calls them, so having the name of an account is not enough
 * to get it. There are two exceptions, which `User.awaitsProxy` marks:
 *
 * - `unused`: an admin has added the account without a password, and it has never had a token or a link. The proxy is
 *   the only way into it, so that is what it was added for.
 * - `upgraded`: the account is from version 0.1, which let the proxy into any account by name and kept no record of it.
 */
export class ProxyAccounts {
  constructor(
    private readonly db: SiteDatabase,
    private readonly users: Users,
    private readonly vouched: VouchedAccess,
  ) {}

  /** Returns the account of this person. On first sight it links one that awaits them, or adds one with `profile`. */
  findOrAdd(proxyName: string, profile: Omit<Profile, "admin">): User {
    const linked = this.users.findByProxyName(proxyName);
    if (linked) return linked;
    return this.db.write(() => {
      // Another process may have seen them in the meantime.
      const existing = this.users.findByProxyName(proxyName) ?? this.findAwaiting(proxyName, profile.email);
      const isFree = (name: string): boolean => !this.users.find(name);
      const { name } = existing ?? this.users.add(proxyAccountName(proxyName, isFree), profile, null);
      this.setProxyName(name, proxyName);
      return this.users.get(name);
    });
  }

  /** Gives an account to the person with this proxy name. Returns the other account that they had until now, or null. */
  link(name: string, proxyName: string): User | null {
    if (proxyName === "")
      throw new AccountError("BAD_INPUT", "Give the name that the proxy sends for this person.");
    return this.db.write(() => {
      const user = this.users.get(name);
      const former = this.users.findByProxyName(proxyName);
      if (former?.id === user.id) return null;
      if (user.proxyName !== null) {
        throw new AccountError(
          "NAME_TAKEN",
          `“${user.name}” is linked to the proxy's “${user.proxyName}”. Unlink it first.`,
        );
      }
      if (former) this.unlink(former.name);
      this.setProxyName(user.name, proxyName);
      return former;
    });
  }

  /** From now on the proxy lets nobody into this account, and the groups that it gave are gone. */
  unlink(name: string): void {
    this.db.write(() => {
      const user = this.users.get(name);
      this.setProxyName(user.name, null);
      this.vouched.forget(user.name);
    });
  }

  /** The accounts from version 0.1 that have a password, and that the proxy's user of the same name would still get. */
  upgradedWithPassword(): string[] {
    return this.db.sql.column(
      "SELECT name FROM users WHERE awaits_proxy = 'upgraded' AND password IS NOT NULL ORDER BY name",
    );
  }

  /** The family of headers that oauth2-proxy is known to send to this server. Null until someone has signed in. */
  headerFamily(): string | null {
    return this.db.remember(
      "proxy headers",
      () => this.db.sql.column("SELECT family FROM proxy_headers")[0] ?? null,
    );
  }

  recordHeaderFamily(family: string): void {
    if (family === this.headerFamily()) return;
    this.db.write(() => this.db.sql.run("REPLACE INTO proxy_headers (rowid, family) VALUES (1, ?)", family));
  }

  private findAwaiting(proxyName: string, email = ""): User | null {
    const user = this.users.find(proxyName);
    if (!user?.awaitsProxy) return null;
    if (user.name === proxyName) return user;
    if (user.awaitsProxy === "unused") return null;
    // Version 0.1 ignored case, so `Ada` may have been using `ada`. Their addresses decide, where both have one.
    if (email && user.email) return email.toLowerCase() === user.email.toLowerCase() ? user : null;
    // Someone who comes through the proxy has no sign-in of ours, so an account with one is another person's.
    const signIn = this.db.sql.get("SELECT 1 FROM secrets WHERE user = ? AND kind = 'session'", user.name);
    return signIn ? null : user;
  }

  private setProxyName(name: string, proxyName: string | null): void {
    this.db.sql.run("UPDATE users SET proxy_name = ?, awaits_proxy = NULL WHERE name = ?", proxyName, name);
  }
}
