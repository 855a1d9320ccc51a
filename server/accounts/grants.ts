import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import { type Groups, nameKey } from "./groups.ts";
import { highest, type Role } from "./roles.ts";
import type { User, Users } from "./users.ts";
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
    private readonly known: { readonly users: Users; readonly groups: Groups; readonly wikis: WikiRecords },
  ) {}

  list(wiki: string): readonly Grant[] {
    return this.db.remember(`grants ${wiki}`, () =>
      this.db.sql.all<Grant>("SELECT who, role FROM grants WHERE wiki = ? ORDER BY who", wiki),
    );
  }

  /** `none` takes a grant away. For `anonymous` it is kept, because there it overrides the server's setting. */
  set(wiki: string, who: string, role: Role): void {
    this.db.write(() => {
      const holder = this.resolve(who);
      const { name } = this.known.wikis.get(wiki);
      if (role === "none" && holder !== "anonymous")
        this.db.sql.run("DELETE FROM grants WHERE wiki = ? AND who = ?", name, holder);
      else this.db.sql.run("REPLACE INTO grants VALUES (?, ?, ?)", name, holder, role);
    });
  }

  /**
   * The grants that reach a person, or a visitor for null. The last is always to `anonymous`: with the role in the
   * argument of that name, unless the wiki has such a grant of its own.
   */
  reaching(wiki: string, user: Grantee | null, anonymous: Role): Grant[] {
    const grants = this.list(wiki);
    const forVisitors = grants.find(({ who }) => who === "anonymous") ?? {
      who: "anonymous",
      role: anonymous,
    };
    if (!user) return [forVisitors];
    const names = [user.name, "signed-in", ...user.groups.map((group) => `@${group}`)].map(nameKey);
    return [...grants.filter(({ who }) => names.includes(nameKey(who))), forVisitors];
  }

  /** The highest role that applies. `anonymous` is what visitors get where no grant says otherwise. */
  roleOf(wiki: string, user: User | null, anonymous: Role): Role {
    if (user?.admin) return "admin";
    return highest(this.reaching(wiki, user, anonymous).map(({ role }) => role));
  }

  /** Returns `who` as a grant stores it. Throws if there is no such user or group. */
  resolve(who: string): string {
    const { users, groups } = this.known;
    if (who === "anonymous" || who === "signed-in") return who;
    if (who.startsWith("@")) return `@${groups.getOrAdd(who)}`;
    const isUser = users.find(who) ?? users.findByProxyName(who);
    if (!isUser && [...groups.names(), ...groups.notAdded()].includes(who))
      throw new AccountError("NOT_FOUND", `There is no user “${who}”. For the group, write “@${who}”.`);
    return users.get(who).name;
  }
}
