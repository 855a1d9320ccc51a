import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import type { Groups } from "./groups.ts";
import { highest, type Role } from "./roles.ts";
import type { User, Users } from "./users.ts";
import type { WikiRecords } from "./wiki-records.ts";

export interface Grant {
  /** A user, `@group`, `signed-in` or `anonymous`. */
  readonly who: string;
  readonly role: Role;
}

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
    const { users, groups, wikis } = this.known;
    this.db.write(() => {
      if (
        !users.find(who) &&
        !/^(anonymous|signed-in)$/.test(who) &&
        groups.list().some(({ name }) => name === who)
      )
        throw new AccountError("NOT_FOUND", `There is no user “${who}”. For the group, write “@${who}”.`);
      const holder =
        who === "anonymous" || who === "signed-in"
          ? who
          : who.startsWith("@")
            ? `@${groups.get(who)}`
            : users.get(who).name;
      const { name } = wikis.get(wiki);
      if (role === "none" && who !== "anonymous")
        this.db.sql.run("DELETE FROM grants WHERE wiki = ? AND who = ?", name, holder);
      else this.db.sql.run("REPLACE INTO grants VALUES (?, ?, ?)", name, holder, role);
    });
  }

  /** The highest role that applies. `anonymous` is what visitors get where no grant says otherwise. */
  roleOf(wiki: string, user: Pick<User, "name" | "admin" | "groups"> | null, anonymous: Role): Role {
    if (user?.admin) return "admin";
    const grants = this.list(wiki);
    const names = user
      ? [user.name, "signed-in", ...user.groups.map((group) => `@${group}`)].map((name) => name.toLowerCase())
      : [];
    const own = grants.filter(({ who }) => names.includes(who.toLowerCase())).map(({ role }) => role);
    return highest([...own, grants.find(({ who }) => who === "anonymous")?.role ?? anonymous]);
  }
}
