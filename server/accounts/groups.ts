import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import type { Users } from "./users.ts";

export interface Group {
  readonly name: string;
  readonly members: readonly string[];
}

/** A name may be given with the `@` that it has in a grant. */
const plain = (name: string): string => name.replace(/^@/, "");

export class Groups {
  constructor(
    private readonly db: SiteDatabase,
    private readonly users: Users,
  ) {}

  list(): Group[] {
    const { sql } = this.db;
    return sql.column("SELECT name FROM groups ORDER BY name").map((name) => ({
      name,
      members: sql.column("SELECT user FROM members WHERE team = ? ORDER BY user", name),
    }));
  }

  /** Its name as it was first written. */
  get(name: string): string {
    const [found] = this.db.sql.column("SELECT name FROM groups WHERE name = ?", plain(name));
    if (!found) throw new AccountError("NOT_FOUND", `There is no group “${plain(name)}”. Add it first.`);
    return found;
  }

  add(name: string): void {
    if (!/^\w[\w.:/ -]{0,99}$/.test(plain(name)))
      throw new AccountError("BAD_INPUT", "A group's name is letters, digits, dots and hyphens.");
    const { changes } = this.db.write(() =>
      this.db.sql.run("INSERT OR IGNORE INTO groups VALUES (?)", plain(name)),
    );
    if (changes === 0)
      throw new AccountError("NAME_TAKEN", `There already is a group “${plain(name)}”. Choose another name.`);
  }

  remove(name: string): void {
    this.db.write(() => {
      this.db.sql.run("DELETE FROM grants WHERE who = ?", `@${this.get(name)}`);
      this.db.sql.run("DELETE FROM groups WHERE name = ?", plain(name));
    });
  }

  join(name: string, user: string): void {
    this.db.write(() =>
      this.db.sql.run(
        "INSERT OR IGNORE INTO members VALUES (?, ?)",
        this.get(name),
        this.users.get(user).name,
      ),
    );
  }

  leave(name: string, user: string): void {
    this.db.write(() =>
      this.db.sql.run(
        "DELETE FROM members WHERE team = ? AND user = ?",
        this.get(name),
        this.users.get(user).name,
      ),
    );
  }
}
