import { randomBytes } from "node:crypto";
import type { SiteDatabase } from "./database.ts";
import { AccountError, noSuchUser } from "./errors.ts";
import { nameKey } from "./name-key.ts";
import { checkPassword } from "./passwords.ts";
import { checkProfile, type Profile } from "./profile.ts";
import type { UsersTable } from "./schema.ts";
import type { Secrets } from "./secrets.ts";
import type { User } from "./user.ts";
import { checkUserName, isAppName } from "./user-names.ts";
import { selectUsers, withVouched } from "./user-rows.ts";
import { NOTHING_VOUCHED, type VouchedAccess } from "./vouched-access.ts";

export class Users {
  constructor(
    private readonly db: SiteDatabase,
    private readonly secrets: Secrets,
    private readonly vouched: VouchedAccess,
  ) {}

  hasAny(): Promise<boolean> {
    return this.db.readCached("any user", async (db) => {
      const row = await db.selectFrom("users").select("name").limit(1).executeTakeFirst();
      return row !== undefined;
    });
  }

  async list(): Promise<User[]> {
    const users = await this.db.read((db) => selectUsers(this.db, db));
    const vouched = await this.vouched.listByUser();
    return users.map((user) => withVouched(user, vouched.get(user.name) ?? NOTHING_VOUCHED));
  }

  /** Finds an account by its name, in upper or lower case. Returns null if there is none. */
  async find(name: string): Promise<User | null> {
    const [user] = await this.db.readCached(`user ${name}`, (db) => selectUsers(this.db, db, name));
    if (!user) return null;
    return withVouched(user, await this.vouched.find(user.name));
  }

  async findByProxyName(proxyName: string): Promise<User | null> {
    const row = await this.db.readCached(`proxy name ${proxyName}`, (db) =>
      db.selectFrom("users").select("name").where("proxyName", "=", proxyName).executeTakeFirst(),
    );
    const user = row && (await this.find(row.name));
    // The account may have been linked to someone else between the two reads.
    return user?.proxyName === proxyName ? user : null;
  }

  /** For a name that an admin has typed: an account's, or else one that the proxy sends. Throws if it is neither. */
  async get(name: string): Promise<User> {
    const user = (await this.find(name)) ?? (await this.findByProxyName(name));
    if (!user) throw noSuchUser(name);
    return user;
  }

  /** As `get`, but it also throws for a disabled account, whose new token or link would not work. */
  async getEnabled(name: string): Promise<User> {
    const user = await this.get(name);
    if (user.disabled) {
      throw new AccountError("BAD_INPUT", `“${user.name}” is disabled. Enable the account first.`);
    }
    return user;
  }

  /** Without a password hash they can sign in only through a reset link, a token or the proxy. */
  async add(name: string, profile: Profile, passwordHash: string | null): Promise<User> {
    checkUserName(name);
    checkProfile(profile);
    const row: UsersTable = {
      id: randomBytes(12).toString("hex"),
      name,
      displayName: profile.displayName?.trim() || name,
      email: profile.email ?? "",
      password: passwordHash,
      admin: Number(profile.admin ?? false),
      disabled: 0,
      proxyName: null,
      awaitsProxy: passwordHash === null && !isAppName(name) ? "unused" : null,
    };
    return this.db.write(async (db) => {
      if (await this.find(name)) {
        throw new AccountError("NAME_TAKEN", `There already is a user “${name}”. Choose another name.`);
      }
      await db.insertInto("users").values(row).execute();
      // A link that creates the first admin would otherwise work again once this account is removed.
      await db.deleteFrom("secrets").where("kind", "=", "setup").execute();
      return this.get(name);
    });
  }

  /** Returns the account with this name. If there is none, it adds one without a password. */
  async findOrAdd(name: string, profile: Profile): Promise<User> {
    const found = await this.find(name);
    if (found) return found;
    return this.db.write(async () => {
      // Another request may have added it in the meantime.
      const justAdded = await this.find(name);
      return justAdded ?? this.add(name, profile, null);
    });
  }

  /** What `profile` leaves out stays as it is. Throws if that would leave the server without an admin. */
  async update(name: string, profile: Profile): Promise<void> {
    checkProfile(profile);
    await this.db.write(async () => {
      const old = await this.get(name);
      if (profile.admin === false) await this.stopBeingAdmin(old);
      await this.setColumns(old, {
        displayName: (profile.displayName ?? old.displayName).trim() || old.name,
        email: profile.email ?? old.email,
        admin: Number(profile.admin ?? old.admin),
      });
    });
  }

  /** Ends all of their sign-ins, and any reset link. Returns the account as it is afterwards. */
  setPassword(name: string, hash: string): Promise<User> {
    return this.db.write(async () => {
      const user = await this.get(name);
      const awaitsProxy = user.awaitsProxy === "unused" ? null : user.awaitsProxy;
      await this.setColumns(user, { password: hash, awaitsProxy });
      await this.secrets.signOutEverywhere(user.name);
      return this.get(user.name);
    });
  }

  /** Returns null for a wrong password and for an unknown name alike. */
  async authenticate(name: string, password: string): Promise<User | null> {
    const hash = await this.readPasswordHash(name);
    if (!(await checkPassword(password, hash))) return null;
    const user = await this.find(name);
    // The check is slow, and the password may have been changed meanwhile.
    return hash === (await this.readPasswordHash(name)) ? user : null;
  }

  /** Ends their sign-ins and links for good. Their password, tokens, groups and grants are kept for `enable`. */
  disable(name: string): Promise<void> {
    return this.db.write(async () => {
      const user = await this.get(name);
      await this.stopBeingAdmin(user);
      await this.secrets.signOutEverywhere(user.name);
      await this.setColumns(user, { disabled: 1 });
    });
  }

  enable(name: string): Promise<void> {
    return this.db.write(async () => this.setColumns(await this.get(name), { disabled: 0 }));
  }

  /**
   * Their sign-ins, tokens and grants are removed too. The last admin may be removed only if there is no other
   * account at all. The person at the server's machine may then do everything again.
   */
  remove(name: string): Promise<void> {
    return this.db.write(async (db) => {
      const user = await this.get(name);
      const others = db.selectFrom("users").select("name").where("name", "!=", user.name);
      if (await others.limit(1).executeTakeFirst()) await this.stopBeingAdmin(user);
      else await this.secrets.revokeLinksFrom(user.name);
      await db.deleteFrom("grants").where("who", "=", user.name).execute();
      await db.deleteFrom("users").where("name", "=", user.name).execute();
    });
  }

  private async readPasswordHash(name: string): Promise<string | null> {
    const row = await this.db.read((db) =>
      db
        .selectFrom("users")
        .select("password")
        .where(this.db.ignoringCase("users.name"), "=", nameKey(name))
        .executeTakeFirst(),
    );
    return row?.password ?? null;
  }

  private async setColumns({ name }: User, columns: Partial<UsersTable>): Promise<void> {
    await this.db.write((db) => db.updateTable("users").set(columns).where("name", "=", name).execute());
  }

  /** Ends the links that an admin has made. Throws if no other admin could still sign in. */
  private async stopBeingAdmin({ name, admin, disabled }: User): Promise<void> {
    if (!admin || disabled) return;
    const otherAdmin = await this.db.read((db) =>
      db
        .selectFrom("users")
        .select("name")
        .where("admin", "=", 1)
        .where("disabled", "=", 0)
        .where("name", "!=", name)
        .executeTakeFirst(),
    );
    if (!otherAdmin) {
      throw new AccountError("BAD_INPUT", `“${name}” is the only admin. Make someone else an admin first.`);
    }
    await this.secrets.revokeLinksFrom(name);
  }
}
