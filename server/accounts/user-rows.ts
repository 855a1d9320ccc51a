import type { Reader, SiteDatabase } from "./database.ts";
import { nameKey } from "./name-key.ts";
import type { UsersTable } from "./schema.ts";
import { hashOfSecret } from "./secrets.ts";
import type { User } from "./user.ts";
import type { Vouched } from "./vouched-access.ts";

/** A user without what a proxy or an application gives them. That expires with time, so it can't be cached along. */
/** Returns all users in the order of their names, or only the one with this name, without what `withVouched` adds. */
export async function selectUsers(site: SiteDatabase, db: Reader, name?: string): Promise<User[]> {
  let query = db
    .selectFrom("users")
    .leftJoin("members", "members.user", "users.name")
    .selectAll("users")
    .select("members.team")
    .orderBy(site.ignoringCase("users.name"))
    .orderBy(site.ignoringCase("members.team"));
  if (name !== undefined) query = query.where(site.ignoringCase("users.name"), "=", nameKey(name));

  // There is a row for each group of each user.
  const found = new Map<string, { row: UsersTable; groups: string[] }>();
  for (const { team, ...row } of await query.execute()) {
    const entry = found.get(row.name) ?? { row, groups: [] };
    found.set(row.name, entry);
    if (team !== null) entry.groups.push(team);
  }
  return [...found.values()].map(({ row, groups }) => fromRow(row, groups));
}

export function withVouched(user: User, { groups, role }: Vouched): User {
  if (groups.length === 0 && role === null) return user;
  return { ...user, groups: [...user.joinedGroups, ...groups], givenRole: role };
}

function fromRow({ password, admin, disabled, ...rest }: UsersTable, joinedGroups: string[]): User {
  return {
    ...rest,
    admin: admin === 1,
    disabled: disabled === 1,
    passwordStamp: password === null ? null : hashOfSecret(password).slice(0, 16),
    joinedGroups,
    groups: joinedGroups,
    givenRole: null,
  };
}
