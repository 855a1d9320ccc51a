import { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import { Grants } from "./grants.ts";
import { Groups } from "./groups.ts";
import { hashPassword } from "./passwords.ts";
import type { Profile } from "./profile.ts";
import { ProxyAccounts } from "./proxy-accounts.ts";
import { Remotes } from "./remotes.ts";
import { Secrets } from "./secrets.ts";
import { type User, Users } from "./users.ts";
import { VouchedAccess } from "./vouched-access.ts";
import { WikiRecords } from "./wiki-records.ts";

export type LinkKind = "setup" | "invitation" | "reset";

/** All that `site.db` holds. */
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

  constructor(file: string) {
    this.db = new SiteDatabase(file);
    this.secrets = new Secrets(this.db);
    this.vouched = new VouchedAccess(this.db);
    this.users = new Users(this.db, this.secrets, this.vouched);
    this.proxy = new ProxyAccounts(this.db, this.users, this.vouched);
    this.groups = new Groups(this.db, this.users, this.vouched);
    this.wikis = new WikiRecords(this.db);
    this.remotes = new Remotes(this.db, this.wikis);
    this.grants = new Grants(this.db, this);
  }

  /** What a one-time link is for. Throws if it is used up. */
  kindOfLink(secret: string): LinkKind {
    const kinds: LinkKind[] = this.users.hasAny() ? ["invitation", "reset"] : ["setup"];
    const kind = kinds.find((candidate) => this.secrets.find(candidate, secret));
    if (!kind)
      throw new AccountError(
        "NOT_FOUND",
        "This link has been used, or has expired. Ask an admin for a new one.",
      );
    return kind;
  }

  /** Uses a one-time link, and answers whose account it made or reset. If that is refused, the link still works. */
  async redeem(
    secret: string,
    name: string,
    profile: Omit<Profile, "admin">,
    password: string,
  ): Promise<User> {
    this.kindOfLink(secret);
    const hash = await hashPassword(password);
    return this.db.write(() => {
      const kind = this.kindOfLink(secret);
      const [invitation, resetFor] = [
        this.secrets.find("invitation", secret),
        this.secrets.find("reset", secret)?.user,
      ];
      this.secrets.spend(secret);
      if (resetFor) {
        this.users.setPassword(resetFor, hash);
        return this.users.get(resetFor);
      }
      const user = this.users.add(name, { ...profile, admin: kind === "setup" }, hash);
      if (invitation) this.grants.set(invitation.detail.wiki, user.name, invitation.detail.role);
      return user;
    });
  }
}
