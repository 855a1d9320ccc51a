import type { SiteDatabase } from "./database.ts";
import { DAY_MS } from "./lifetime.ts";
import { nameKey } from "./name-key.ts";
import type { Role } from "./roles.ts";
import type { VouchedAccessTable } from "./schema.ts";

/** What a proxy, or the application around the wiki, gives a person with each request. */
export interface Vouched {
  readonly groups: readonly string[];
  /** Their role on the first wiki. Only an application gives one. */
  readonly role: Role | null;
}

/** A group that a proxy or an application has named, and the users whom it has put there. */
export interface VouchedGroup {
  readonly name: string;
  readonly members: ReadonlySet<string>;
}

export const NOTHING_VOUCHED: Vouched = { groups: [], role: null };

/** Someone who has left the company makes no request that would take their groups away, so the groups expire. */
const LIFETIME_MS = 30 * DAY_MS;

/** Stores what each person was last given. Their tokens need it, because git and scripts bypass the proxy's sign-in. */
export class VouchedAccess {
  constructor(private readonly db: SiteDatabase) {}

  /** Returns no groups and no role if nothing is stored, or if it has expired. */
  async find(user: string): Promise<Vouched> {
    const row = await this.findRow(user);
    return row && row.expires > Date.now() ? fromRow(row) : NOTHING_VOUCHED;
  }

  /** Replaces what was stored. Call it on each request: it writes only after a change, or once a day. */
  async remember(user: string, { groups, role }: Vouched): Promise<void> {
    const old = await this.findRow(user);
    if (groups.length === 0 && role === null) {
      if (old) await this.forget(user);
      return;
    }

    const sortedGroups = [...new Set(groups)].sort();
    const row = { user, groups: JSON.stringify(sortedGroups), role, expires: Date.now() + LIFETIME_MS };
    const isSame = old?.groups === row.groups && old.role === role;
    if (isSame && old.expires > row.expires - DAY_MS) return;
    await this.db.write((db) =>
      db
        .insertInto("vouchedAccess")
        .values(row)
        .onConflict((conflict) => conflict.column("user").doUpdateSet(row))
        .execute(),
    );
  }

  async forget(user: string): Promise<void> {
    await this.db.write((db) => db.deleteFrom("vouchedAccess").where("user", "=", user).execute());
  }

  /** Returns all that has not expired, by the name of the user. */
  async listByUser(): Promise<Map<string, Vouched>> {
    const rows = await this.db.read((db) =>
      db
        .selectFrom("vouchedAccess")
        .selectAll()
        .where("expires", ">", Date.now())
        .orderBy(this.db.ignoringCase("vouchedAccess.user"))
        .execute(),
    );
    return new Map(rows.map((row) => [row.user, fromRow(row)]));
  }

  /** Returns every group that someone is in, by `nameKey` of its name and in that order. */
  async listByGroup(): Promise<Map<string, VouchedGroup>> {
    const found = new Map<string, { name: string; members: Set<string> }>();
    for (const [user, { groups }] of await this.listByUser()) {
      for (const name of groups) {
        const key = nameKey(name);
        const group = found.get(key) ?? { name, members: new Set() };
        found.set(key, group);
        group.members.add(user);
      }
    }
    return new Map([...found].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  private findRow(user: string): Promise<VouchedAccessTable | undefined> {
    return this.db.readCached(`vouched ${user}`, (db) =>
      db.selectFrom("vouchedAccess").selectAll().where("user", "=", user).executeTakeFirst(),
    );
  }
}

function fromRow({ groups, role }: VouchedAccessTable): Vouched {
  return { groups: JSON.parse(groups), role };
}
