import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import type { Users } from "./users.ts";
import type { VouchedAccess } from "./vouched-access.ts";

export interface Group {
  readonly name: string;
  /** Those whom an admin has put in it. */
  readonly members: readonly string[];
  /** Those whom a proxy or an application has put in it. */
  readonly vouchedMembers: readonly string[];
}

/** A name may be given with the `@` that it has in a grant. */
const plain = (name: string): string => name.replace(/^@/, "");

/** Names that are the same to `site.db` have the same key. It ignores the case of A to Z, and of no other letter. */
export function nameKey(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

export class Groups {
  constructor(
    private readonly db: SiteDatabase,
    private readonly users: Users,
    private readonly vouched: VouchedAccess,
  ) {}

  list(): Group[] {
    return this.names().map((name) => ({
      name,
      members: this.db.sql.column("SELECT user FROM members WHERE team = ? ORDER BY user", name),
      vouchedMembers: this.vouched.members(name),
    }));
  }

  names(): string[] {
    return this.db.sql.column("SELECT name FROM groups ORDER BY name");
  }

  /** The groups that a proxy or an application names, and that are not in `list`. There can be hundreds. */
  notAdded(): string[] {
    const added = new Set(this.names().map(nameKey));
    return this.vouched.groups().filter((name) => !added.has(nameKey(name)));
  }

  /** As `get`, but it adds a group that so far only a proxy or an application has named. */
  getOrAdd(name: string): string {
    const named = this.notAdded().find((candidate) => nameKey(candidate) === nameKey(plain(name)));
    if (named) this.add(`@${named}`);
    return this.get(name);
  }

  /** Its name as it was first written. */
  get(name: string): string {
    const [found] = this.db.sql.column("SELECT name FROM groups WHERE name = ?", plain(name));
    if (!found) throw new AccountError("NOT_FOUND", `There is no group “${plain(name)}”. Add it first.`);
    return found;
  }

  add(name: string): void {
    // A proxy's groups are called anything, such as "/editors" or "R&D".
    if (!/^[^\p{Cc}]{1,500}$/u.test(plain(name)) || plain(name) !== plain(name).trim())
      throw new AccountError(
        "BAD_INPUT",
        "A group's name is 1 to 500 characters on one line, with no space at either end.",
      );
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
        this.getOrAdd(name),
        this.users.get(user).name,
      ),
    );
  }

  /** Throws if only a proxy or an application has them in the group, because nothing here could take them out. */
  leave(name: string, userName: string): void {
    this.db.write(() => {
      const group = this.getOrAdd(name);
      const user = this.users.get(userName).name;
      const { changes } = this.db.sql.run("DELETE FROM members WHERE team = ? AND user = ?", group, user);
      if (changes === 0 && this.vouched.members(group).includes(user)) {
        throw new AccountError(
          "BAD_INPUT",
          `“${user}” is in “${group}” by single sign-on. Take them out of it where they sign in.`,
        );
      }
    });
  }
}
