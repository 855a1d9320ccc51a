import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import type { Profile } from "./profile.ts";
import type { User } from "./user.ts";
import { proxyAccountName } from "./user-names.ts";
import type { Users } from "./users.ts";
import type { VouchedAccess } from "./vouched-access.ts";

/**
 * Says which account belongs to each name that a proxy sends. A proxy name has one account, and an account has at most
 * one proxy name. People can often choose what the proxy calls them, so being called `admin` there does not get
 * them the account `admin`. There are two exceptions, which `User.awaitsProxy` marks:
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
  async findOrAdd(proxyName: string, profile: Omit<Profile, "admin">): Promise<User> {
    const linked = await this.users.findByProxyName(proxyName);
    if (linked) return linked;
    return this.db.write(async () => {
      // Another request may have linked them in the meantime.
      const justLinked = await this.users.findByProxyName(proxyName);
      if (justLinked) return justLinked;
      const awaiting = await this.findAwaiting(proxyName, profile.email);
      const { name } = awaiting ?? (await this.addUser(proxyName, profile));
      await this.setProxyName(name, proxyName);
      return this.users.get(name);
    });
  }

  /** Gives an account to the person with this proxy name. Returns the account that they had until now, or null. */
  async link(name: string, proxyName: string): Promise<User | null> {
    if (proxyName === "") {
      throw new AccountError("BAD_INPUT", "Give the name that the proxy sends for this person.");
    }
    return this.db.write(async () => {
      const user = await this.users.get(name);
      const former = await this.users.findByProxyName(proxyName);
      if (former?.id === user.id) return null;
      if (user.proxyName !== null) {
        throw new AccountError(
          "NAME_TAKEN",
          `“${user.name}” is linked to the proxy's “${user.proxyName}”. Unlink it first.`,
        );
      }
      if (former) await this.unlink(former.name);
      await this.setProxyName(user.name, proxyName);
      return former;
    });
  }

  /** From now on the proxy lets nobody into this account, and the groups that it gave are gone. */
  unlink(name: string): Promise<void> {
    return this.db.write(async () => {
      const user = await this.users.get(name);
      await this.setProxyName(user.name, null);
      await this.vouched.forget(user.name);
    });
  }

  /** Returns the accounts from version 0.1 that have a password, and that the proxy's user of that name would get. */
  async upgradedWithPassword(): Promise<string[]> {
    const rows = await this.db.read((db) =>
      db
        .selectFrom("users")
        .select("name")
        .where("awaitsProxy", "=", "upgraded")
        .where("password", "is not", null)
        .orderBy(this.db.ignoringCase("users.name"))
        .execute(),
    );
    return rows.map(({ name }) => name);
  }

  /** Returns the family of headers that oauth2-proxy is known to send here, or null until someone has signed in. */
  headerFamily(): Promise<string | null> {
    return this.db.readCached("proxy headers", async (db) => {
      const row = await db.selectFrom("proxyHeaders").select("family").executeTakeFirst();
      return row?.family ?? null;
    });
  }

  async recordHeaderFamily(family: string): Promise<void> {
    if (family === (await this.headerFamily())) return;
    await this.db.write(async (db) => {
      await db.deleteFrom("proxyHeaders").execute();
      await db.insertInto("proxyHeaders").values({ family }).execute();
    });
  }

  /** Records `family` unless one is known, and returns the one that is. Of two first sign-ins, only one decides. */
  async recordFirstHeaderFamily(family: string): Promise<string> {
    const known = await this.headerFamily();
    if (known !== null) return known;
    return this.db.write(async () => {
      const first = (await this.headerFamily()) ?? family;
      await this.recordHeaderFamily(first);
      return first;
    });
  }

  private async findAwaiting(proxyName: string, email = ""): Promise<User | null> {
    const user = await this.users.find(proxyName);
    if (!user?.awaitsProxy) return null;
    if (user.name === proxyName) return user;
    if (user.awaitsProxy === "unused") return null;
    // Version 0.1 ignored case, so `Ada` may have been using `ada`. If both have an address, the addresses decide.
    if (email && user.email) return email.toLowerCase() === user.email.toLowerCase() ? user : null;
    // Someone who comes through the proxy never signs in with a password. So if anyone has, it was another person.
    const session = await this.db.read((db) =>
      db
        .selectFrom("secrets")
        .select("kind")
        .where("user", "=", user.name)
        .where("kind", "=", "session")
        .executeTakeFirst(),
    );
    return session ? null : user;
  }

  private async addUser(proxyName: string, profile: Omit<Profile, "admin">): Promise<User> {
    const isFree = async (name: string): Promise<boolean> => (await this.users.find(name)) === null;
    return this.users.add(await proxyAccountName(proxyName, isFree), profile, null);
  }

  private async setProxyName(name: string, proxyName: string | null): Promise<void> {
    await this.db.write((db) =>
      db.updateTable("users").set({ proxyName, awaitsProxy: null }).where("name", "=", name).execute(),
    );
  }
}
