import type { SiteDatabase } from "./database.ts";
import { DAY_MS } from "./lifetime.ts";
import type { Role } from "./roles.ts";

/** What a proxy, or the application around the wiki, gives a person with each request. */
export interface Vouched {
  readonly groups: readonly string[];
  /** Their role on the first wiki. Only an application gives one. */
  readonly role: Role | null;
}

interface Row {
  readonly groups: string;
  readonly role: Role | null;
  readonly expires: number;
}

/** Someone who has left the company never comes back to be named without their groups, so these end by themselves. */
const LIFETIME_MS = 30 * DAY_MS;
const NOTHING: Vouched = { groups: [], role: null };

/** Remembers what each person was last given, for their tokens: git and scripts go past the proxy's sign-in. */
export class VouchedAccess {
  constructor(private readonly db: SiteDatabase) {}

  /** No groups and no role if nothing is remembered, or if it is too old. */
  find(user: string): Vouched {
    const row = this.row(user);
    return row && row.expires > Date.now() ? { groups: JSON.parse(row.groups), role: row.role } : NOTHING;
  }

  /** Replaces what was remembered. Call it on each request: it writes only after a change, or once a day. */
  remember(user: string, { groups, role }: Vouched): void {
    const old = this.row(user);
    if (groups.length === 0 && role === null) {
      if (old) this.forget(user);
      return;
    }
    const json = JSON.stringify([...new Set(groups)].sort());
    const expires = Date.now() + LIFETIME_MS;
    if (old?.groups === json && old.role === role && old.expires > expires - DAY_MS) return;
    this.db.write(() =>
      this.db.sql.run("REPLACE INTO vouched_access VALUES (?, ?, ?, ?)", user, json, role, expires),
    );
  }

  forget(user: string): void {
    this.db.write(() => this.db.sql.run("DELETE FROM vouched_access WHERE user = ?", user));
  }

  /** Every group that someone is remembered to be in. */
  groups(): string[] {
    const query = `SELECT value FROM vouched_access, json_each(groups) WHERE expires > ?
      GROUP BY value COLLATE NOCASE ORDER BY value COLLATE NOCASE`;
    return this.db.sql.column(query, Date.now());
  }

  members(group: string): string[] {
    const query = `SELECT DISTINCT user FROM vouched_access, json_each(groups)
      WHERE value = ? COLLATE NOCASE AND expires > ? ORDER BY user`;
    return this.db.sql.column(query, group, Date.now());
  }

  private row(user: string): Row | undefined {
    return this.db.remember(`vouched ${user}`, () =>
      this.db.sql.get<Row>("SELECT groups, role, expires FROM vouched_access WHERE user = ?", user),
    );
  }
}
