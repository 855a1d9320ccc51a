import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import { nameKey } from "./name-key.ts";
import type { Users } from "./users.ts";
import type { VouchedAccess } from "./vouched-access.ts";

export interface Group {
  readonly name: string;
  /** Those whom an admin has put in it. */
  readonly members: readonly string[];
  /** Those whom a proxy or an application has put in it. */
  readonly vouchedMembers: readonly string[];
}

/** Every method takes the name of a group with or without the `@` that it has in a grant. */
export class Groups {
  constructor(
    private readonly db: SiteDatabase,
    private readonly users: Users,
    private readonly vouched: VouchedAccess,
  ) {}

  async list(): Promise<Group[]> {
    const vouched = await this.vouched.listByGroup();
    const groups: Group[] = [];
    for (const name of await this.names()) {
      const vouchedMembers = vouched.get(nameKey(name))?.members ?? [];
      groups.push({ name, members: await this.listMembers(name), vouchedMembers: [...vouchedMembers] });
    }
    return groups;
  }

  async names(): Promise<string[]> {
    const rows = await this.db.read((db) =>
      db.selectFrom("groups").select("name").orderBy(this.db.ignoringCase("groups.name")).execute(),
    );
    return rows.map(({ name }) => name);
  }

  /** Returns the groups that a proxy or an application names, and that are not in `list`. There can be hundreds. */
  async notAdded(): Promise<string[]> {
    const vouched = await this.vouched.listByGroup();
    for (const name of await this.names()) vouched.delete(nameKey(name));
    return [...vouched.values()].map(({ name }) => name);
  }

  /** Returns the group's name as it was first written. Throws if there is no such group. */
  async get(name: string): Promise<string> {
    const found = await this.find(name);
    if (found === null) {
      throw new AccountError("NOT_FOUND", `There is no group “${withoutAt(name)}”. Add it first.`);
    }
    return found;
  }

  /** As `get`, but it adds a group that so far only a proxy or an application has named. */
  getOrAdd(name: string): Promise<string> {
    return this.db.write(async () => {
      const found = await this.find(name);
      if (found !== null) return found;
      const vouched = await this.vouched.listByGroup();
      const named = vouched.get(nameKey(withoutAt(name)));
      if (named) await this.add(`@${named.name}`);
      return this.get(name);
    });
  }

  async add(name: string): Promise<void> {
    const group = withoutAt(name);
    checkGroupName(group);
    await this.db.write(async (db) => {
      if ((await this.find(name)) !== null) {
        throw new AccountError("NAME_TAKEN", `There already is a group “${group}”. Choose another name.`);
      }
      await db.insertInto("groups").values({ name: group }).execute();
    });
  }

  /** Its grants are removed too. */
  remove(name: string): Promise<void> {
    return this.db.write(async (db) => {
      const group = await this.get(name);
      await db.deleteFrom("grants").where("who", "=", `@${group}`).execute();
      await db.deleteFrom("groups").where("name", "=", group).execute();
    });
  }

  join(name: string, userName: string): Promise<void> {
    return this.db.write(async (db) => {
      const group = await this.getOrAdd(name);
      const user = await this.users.get(userName);
      await db
        .insertInto("members")
        .values({ team: group, user: user.name })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    });
  }

  /** Throws if only a proxy or an application has them in the group, because nothing here could take them out. */
  leave(name: string, userName: string): Promise<void> {
    return this.db.write(async (db) => {
      const group = await this.getOrAdd(name);
      const user = await this.users.get(userName);
      const isGroup = (other: string): boolean => nameKey(other) === nameKey(group);
      if (user.groups.some(isGroup) && !user.joinedGroups.some(isGroup)) {
        throw new AccountError(
          "BAD_INPUT",
          `“${user.name}” is in “${group}” by single sign-on. Take them out of it where they sign in.`,
        );
      }
      await db.deleteFrom("members").where("team", "=", group).where("user", "=", user.name).execute();
    });
  }

  private async find(name: string): Promise<string | null> {
    const row = await this.db.read((db) =>
      db
        .selectFrom("groups")
        .select("name")
        .where(this.db.ignoringCase("groups.name"), "=", nameKey(withoutAt(name)))
        .executeTakeFirst(),
    );
    return row?.name ?? null;
  }

  private async listMembers(group: string): Promise<string[]> {
    const rows = await this.db.read((db) =>
      db
        .selectFrom("members")
        .select("user")
        .where("team", "=", group)
        .orderBy(this.db.ignoringCase("members.user"))
        .execute(),
    );
    return rows.map(({ user }) => user);
  }
}

function withoutAt(name: string): string {
  return name.replace(/^@/, "");
}

/** It allows nearly everything, because a proxy's groups have names such as "/editors" and "R&D". */
function checkGroupName(name: string): void {
  if (/^[^\p{Cc}]{1,500}$/u.test(name) && name === name.trim()) return;
  throw new AccountError(
    "BAD_INPUT",
    "A group's name is 1 to 500 characters on one line, with no space at either end.",
  );
}
