import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import { checkPassword } from "./passwords.ts";
import { checkProfile, type Profile } from "./profile.ts";
import type { Role } from "./roles.ts";
import type { Secrets } from "./secrets.ts";
import { isAppName, isUserName } from "./user-names.ts";
import type { VouchedAccess } from "./vouched-access.ts";

export interface User {
  /** Random, so that a later account of the same name is not taken for this one. */
  readonly id: string;
  readonly name: string;
  /** With `email`, the author of their commits. */
  readonly displayName: string;
  readonly email: string;
  /** An admin of the server, and so of every wiki. */
  readonly admin: boolean;
  /** True if nothing lets them in: no password, token, proxy or application. */
  readonly disabled: boolean;
  /** What the proxy calls the person whom it lets into this account. Null if the account is not linked. */
  readonly proxyName: string | null;
  /** Why the proxy's user of the same name would get this account, as `ProxyAccounts` explains. Null if they would not. */
  readonly awaitsProxy: "unused" | "upgraded" | null;
  /** The groups that an admin has put them in. */
  readonly joinedGroups: readonly string[];
  /** Those, and the groups that a proxy or an application gives them. */
  readonly groups: readonly string[];
  /** The role on the first wiki that an application around the wiki gives them. */
  readonly givenRole: Role | null;
}

type StoredUser = Omit<User, "groups" | "givenRole">;

const COLUMNS = `id, name, display_name AS displayName, email, admin, disabled,
  proxy_name AS proxyName, awaits_proxy AS awaitsProxy`;

export class Users {
  constructor(
    private readonly db: SiteDatabase,
    private readonly secrets: Secrets,
    private readonly vouched: VouchedAccess,
  ) {}

  hasAny(): boolean {
    return this.db.remember("any user", () => this.db.sql.get("SELECT 1 FROM users LIMIT 1") !== undefined);
  }

  list(): User[] {
    return this.db.sql.column("SELECT name FROM users ORDER BY name").map((name) => this.get(name));
  }

  /** By the name of the account, in any case. */
  find(name: string): User | null {
    const stored = this.db.remember(`user ${name}`, () => this.read(name));
    if (!stored) return null;
    const { groups, role } = this.vouched.find(stored.name);
    return { ...stored, groups: [...stored.joinedGroups, ...groups], givenRole: role };
  }

  findByProxyName(proxyName: string): User | null {
    const [name] = this.db.remember(`proxy name ${proxyName}`, () =>
      this.db.sql.column("SELECT name FROM users WHERE proxy_name = ?", proxyName),
    );
    return name === undefined ? null : this.find(name);
  }

  /** For a name that an admin has typed: that of an account, or else one that the proxy sends. Throws if it is neither. */
  get(name: string): User {
    const user = this.find(name) ?? this.findByProxyName(name);
    if (!user) throw new AccountError("NOT_FOUND", `There is no user “${name}”. See "barewiki user list".`);
    return user;
  }

  /** As `get`, and throws for a disabled account, whose new token or link would not work. */
  getEnabled(name: string): User {
    const user = this.get(name);
    if (user.disabled)
      throw new AccountError("BAD_INPUT", `“${user.name}” is disabled. Enable the account first.`);
    return user;
  }

  /** Without a password hash they can sign in only through a reset link, a token or the proxy. */
  add(name: string, profile: Profile, password: string | null): User {
    if (!isUserName(name)) {
      throw new AccountError(
        "BAD_INPUT",
        "A user name is letters, digits, dots and hyphens, with no spaces, and is not “anonymous” or “signed-in”.",
      );
    }
    checkProfile(profile);
    const row = [
      name,
      profile.displayName?.trim() || name,
      profile.email ?? "",
      password,
      Number(profile.admin ?? false),
      password === null && !isAppName(name) ? "unused" : null,
    ];
    return this.db.write(() => {
      if (this.find(name))
        throw new AccountError("NAME_TAKEN", `There already is a user “${name}”. Choose another name.`);
      this.db.sql.run(
        `INSERT INTO users (name, display_name, email, password, admin, awaits_proxy, id)
          VALUES (?, ?, ?, ?, ?, ?, lower(hex(randomblob(12))))`,
        ...row,
      );
      // A link that creates the first admin would otherwise work again once this account is removed.
      this.db.sql.run("DELETE FROM secrets WHERE kind = 'setup'");
      return this.get(name);
    });
  }

  update(name: string, profile: Profile): void {
    checkProfile(profile);
    this.db.write(() => {
      const old = this.get(name);
      if (profile.admin === false) this.stopBeingAdmin(old);
      const row = [
        (profile.displayName ?? old.displayName).trim() || old.name,
        profile.email ?? old.email,
        Number(profile.admin ?? old.admin),
      ];
      this.db.sql.run(
        "UPDATE users SET display_name = ?, email = ?, admin = ? WHERE name = ?",
        ...row,
        old.name,
      );
    });
  }

  /** Ends all of their sign-ins, and any reset link. */
  setPassword(name: string, hash: string): void {
    this.db.write(() => {
      const user = this.get(name);
      this.db.sql.run(
        "UPDATE users SET password = ?, awaits_proxy = nullif(awaits_proxy, 'unused') WHERE name = ?",
        hash,
        user.name,
      );
      this.secrets.signOutEverywhere(user.name);
    });
  }

  /** Null for a wrong password and for an unknown name alike. */
  async authenticate(name: string, password: string): Promise<User | null> {
    const hashOf = (): string | null =>
      this.db.sql.column<string | null>("SELECT password FROM users WHERE name = ?", name)[0] ?? null;
    const hash = hashOf();
    // It may have been changed while it was being checked.
    return (await checkPassword(password, hash)) && hash === hashOf() ? this.find(name) : null;
  }

  /** Ends their sign-ins and links for good. Their password, tokens, groups and grants are kept for `enable`. */
  disable(name: string): void {
    this.db.write(() => {
      const user = this.get(name);
      this.stopBeingAdmin(user);
      this.secrets.signOutEverywhere(user.name);
      this.db.sql.run("UPDATE users SET disabled = 1 WHERE name = ?", user.name);
    });
  }

  enable(name: string): void {
    this.db.write(() => this.db.sql.run("UPDATE users SET disabled = 0 WHERE name = ?", this.get(name).name));
  }

  /** Their sign-ins, tokens and grants go too. The only account of all may go, which opens the server locally again. */
  remove(name: string): void {
    this.db.write(() => {
      const user = this.get(name);
      const hasOthers = this.db.sql.get("SELECT 1 FROM users WHERE name != ?", user.name) !== undefined;
      if (hasOthers) this.stopBeingAdmin(user);
      else this.secrets.revokeLinksFrom(user.name);
      this.db.sql.run("DELETE FROM grants WHERE who = ?", user.name);
      this.db.sql.run("DELETE FROM users WHERE name = ?", user.name);
    });
  }

  private read(name: string): StoredUser | null {
    const { sql } = this.db;
    const row = sql.get<Omit<StoredUser, "joinedGroups">>(
      `SELECT ${COLUMNS} FROM users WHERE name = ?`,
      name,
    );
    if (!row) return null;
    return {
      ...row,
      admin: Boolean(row.admin),
      disabled: Boolean(row.disabled),
      joinedGroups: sql.column("SELECT team FROM members WHERE user = ? ORDER BY team", name),
    };
  }

  /** Ends the links that an admin has made. Throws if no other admin could still sign in. */
  private stopBeingAdmin({ name, admin, disabled }: User): void {
    if (!admin || disabled) return;
    if (!this.db.sql.get("SELECT 1 FROM users WHERE admin AND NOT disabled AND name != ?", name)) {
      throw new AccountError("BAD_INPUT", `“${name}” is the only admin. Make someone else an admin first.`);
    }
    this.secrets.revokeLinksFrom(name);
  }
}
