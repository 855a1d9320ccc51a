import type { SiteDatabase } from "./database.ts";
import { AccountError, noSuchUser } from "./errors.ts";
import type { Groups } from "./groups.ts";
import { nameKey } from "./name-key.ts";
import type { Role } from "./roles.ts";
import type { User } from "./user.ts";
import type { Users } from "./users.ts";
import type { WikiRecords } from "./wiki-records.ts";

export interface Grant {
  /** A user, `@group`, `signed-in` or `anonymous`. */
  readonly who: string;
  readonly role: Role;
}

type Grantee = Pick<User, "name" | "groups">;

export class Grants {
  constructor(
    private readonly db: SiteDatabase,
    private readonly users: Users,
    private readonly groups: Groups,
    private readonly wikis: WikiRecords,
  ) {}

  /** `wiki` is the name as the wiki's record spells it. */
  list(wiki: string): Promise<readonly Grant[]> {
    return this.db.readCached(`grants ${wiki}`, (db) =>
      db
        .selectFrom("grants")
        .select(["who", "role"])
        .where("wiki", "=", wiki)
        .orderBy(this.db.ignoringCase("grants.who"))
        .execute(),
    );
  }

  /** The role `none` removes a grant. For `anonymous` it is stored, because there it overrides the server's setting. */
  set(wikiName: string, typedWho: string, role: Role): Promise<void> {
    return this.db.write(async (db) => {
      const who = await this.resolve(typedWho);
      const { name: wiki } = await this.wikis.get(wikiName);
      await db.deleteFrom("grants").where("wiki", "=", wiki).where("who", "=", who).execute();
      if (role === "none" && who !== "anonymous") return;
      await db.insertInto("grants").values({ wiki, who, role }).execute();
    });
  }

  /**
   * Returns the grants that apply to a user, or to a visitor if `user` is null. The last one is always for `anonymous`.
   * If the wiki has no such grant, one with the role `anonymousByDefault` takes its place.
   */
  async reaching(wiki: string, user: Grantee | null, anonymousByDefault: Role): Promise<Grant[]> {
    const grants = await this.list(wiki);
    const stored = grants.find(({ who }) => who === "anonymous");
    const forVisitors = stored ?? { who: "anonymous", role: anonymousByDefault };
    if (!user) return [forVisitors];

    const groups = user.groups.map((group) => `@${group}`);
    const keys = [user.name, "signed-in", ...groups].map(nameKey);
    const forUser = grants.filter(({ who }) => keys.includes(nameKey(who)));
    return [...forUser, forVisitors];
  }

  /** Returns `who` as a grant stores it: `ada` for `ADA`. Throws if there is no such user or group. */
  async resolve(who: string): Promise<string> {
    const { users, groups } = this;
    if (who === "anonymous" || who === "signed-in") return who;
    if (who.startsWith("@")) return `@${await groups.getOrAdd(who)}`;

    const user = (await users.find(who)) ?? (await users.findByProxyName(who));
    if (user) return user.name;
    const groupNames = [...(await groups.names()), ...(await groups.notAdded())];
    if (groupNames.includes(who)) {
      throw new AccountError("NOT_FOUND", `There is no user “${who}”. For the group, write “@${who}”.`);
    }
    throw noSuchUser(who);
  }
}
