import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";

export interface WikiRecord {
  readonly name: string;
  /** Relative to the data folder, or absolute. */
  readonly repo: string;
  /** Null for the one that `HEAD` names. */
  readonly branch: string | null;
  readonly subdir: string;
  /** Where set, these two go before the wiki's own `.barewiki.yml`. */
  readonly title: string | null;
  readonly home: string | null;
}

export const WIKI_NAME = /^[a-z0-9][a-z0-9_-]{0,63}$/i;

export function checkWikiName(name: string): void {
  if (!WIKI_NAME.test(name))
    throw new AccountError("BAD_INPUT", "A wiki's name is letters, digits and hyphens, with no spaces.");
}

/** A wiki with a repository of its own in the data folder, and nothing set. */
export function newRecord(name: string): WikiRecord {
  return { name, repo: `${name}.git`, branch: null, subdir: "", title: null, home: null };
}

export class WikiRecords {
  constructor(private readonly db: SiteDatabase) {}

  /** The first is the wiki at `/`. */
  list(): readonly WikiRecord[] {
    return this.db.remember("wikis", () =>
      this.db.sql.all<WikiRecord>(
        "SELECT name, repo, branch, subdir, title, home FROM wikis ORDER BY position",
      ),
    );
  }

  find(name: string): WikiRecord | null {
    return this.list().find((wiki) => wiki.name.toLowerCase() === name.toLowerCase()) ?? null;
  }

  get(name: string): WikiRecord {
    const wiki = this.find(name);
    if (!wiki) throw new AccountError("NOT_FOUND", `There is no wiki “${name}”. See "barewiki wiki list".`);
    return wiki;
  }

  checkFree(name: string): void {
    checkWikiName(name);
    if (this.find(name))
      throw new AccountError("NAME_TAKEN", `There already is a wiki “${name}”. Choose another name.`);
  }

  add({ name, repo, branch, subdir, title, home }: WikiRecord): void {
    this.db.write(() => {
      this.checkFree(name);
      this.db.sql.run(
        "INSERT INTO wikis (name, repo, branch, subdir, title, home) VALUES (?, ?, ?, ?, ?, ?)",
        name,
        repo,
        branch,
        subdir,
        title,
        home,
      );
    });
  }

  update({ name, repo, branch, subdir, title, home }: WikiRecord): void {
    const change = "UPDATE wikis SET repo = ?, branch = ?, subdir = ?, title = ?, home = ? WHERE name = ?";
    this.db.write(() => this.db.sql.run(change, repo, branch, subdir, title, home, this.get(name).name));
  }

  /** Its repository stays on the disk. */
  remove(name: string): void {
    this.db.write(() => {
      if (this.get(name).name === this.list()[0]?.name) {
        throw new AccountError(
          "BAD_INPUT",
          `“${name}” is the wiki at the top of the site, and can't be removed. To serve another there, use "barewiki wiki set ${name} --repo PATH".`,
        );
      }
      this.db.sql.run("DELETE FROM wikis WHERE name = ?", name);
      this.db.sql.run(
        "DELETE FROM secrets WHERE kind = 'invitation' AND detail ->> 'wiki' = ? COLLATE NOCASE",
        name,
      );
    });
  }
}
