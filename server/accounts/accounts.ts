import { SiteDatabase } from "./database.ts";
import type { Engine } from "./engine.ts";
import { AccountError } from "./errors.ts";
import { Grants } from "./grants.ts";
import { Groups } from "./groups.ts";
import { hashPassword } from "./passwords.ts";
import type { Profile } from "./profile.ts";
import { ProxyAccounts } from "./proxy-accounts.ts";
import { Remotes } from "./remotes.ts";
import { Secrets } from "./secrets.ts";
import type { User } from "./user.ts";
import { Users } from "./users.ts";
import { VouchedAccess } from "./vouched-access.ts";
import { WikiRecords } from "./wiki-records.ts";

export type LinkKind = "setup" | "invitation" | "reset";

/** All that the site database holds. */
export class Accounts {
  readonly db: SiteDatabase;
  readonly users: Users;
  readonly proxy: ProxyAccounts;
  readonly vouched: VouchedAccess;
  readonly groups: Groups;
  readonly secrets: Secrets;
  readonly wikis: WikiRecords;
  readonly grants: Grants;
  readonly remotes: Remotes;

  constructor(engine: Engine) {
    this.db = new SiteDatabase(engine);
    this.secrets = new Secrets(this.db);
    this.vouched = new VouchedAccess(this.db);
    this.users = new Users(this.db, this.secrets, this.vouched);
    this.proxy = new ProxyAccounts(this.db, this.users, this.vouched);
    this.groups = new Groups(this.db, this.users, this.vouched);
    this.wikis = new WikiRecords(this.db, this.secrets);
    this.remotes = new Remotes(this.db, this.wikis);
    this.grants = new Grants(this.db, this.users, this.groups, this.wikis);
  }

  /**
   * Signs in a user whose password has just been checked or set, and returns the secret for their cookie. Returns null
   * if the account has since been removed, disabled or given another password, because that ends every sign-in.
   */
  startSession(user: User): Promise<string | null> {
    return this.db.write(async () => {
      const current = await this.users.find(user.name);
      if (!current || current.disabled || current.passwordStamp !== user.passwordStamp) return null;
      return this.secrets.issue("session", current.name, {});
    });
  }

  /** Returns what a one-time link is for. Throws if it has been used, or has expired. */
  async kindOfLink(secret: string): Promise<LinkKind> {
    const hasUsers = await this.users.hasAny();
    const kinds: LinkKind[] = hasUsers ? ["invitation", "reset"] : ["setup"];
    for (const kind of kinds) {
      if (await this.secrets.find(kind, secret)) return kind;
    }
    throw new AccountError(
      "NOT_FOUND",
      "This link has been used, or has expired. Ask an admin for a new one.",
    );
  }

  /** Uses a one-time link, and returns the account that it made or reset. If this throws, the link still works. */
  async redeem(
    secret: string,
    name: string,
    profile: Omit<Profile, "admin">,
    password: string,
  ): Promise<User> {
    // Hashing is slow, so a bad link is refused first. It is checked again below, where nobody else can use it.
    await this.kindOfLink(secret);
    const hash = await hashPassword(password);
    return this.db.write(async () => {
      const kind = await this.kindOfLink(secret);
      const invitation = await this.secrets.find("invitation", secret);
      const reset = await this.secrets.find("reset", secret);
      await this.secrets.spend(secret);
      if (reset?.user) return this.users.setPassword(reset.user, hash);

      const user = await this.users.add(name, { ...profile, admin: kind === "setup" }, hash);
      if (invitation) await this.grants.set(invitation.detail.wiki, user.name, invitation.detail.role);
      return user;
    });
  }
}
