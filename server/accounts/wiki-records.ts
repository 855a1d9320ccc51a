import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";

export interface WikiRecord {
  readonly name: string;
  /** Relative to the data folder, or absolute. */
  readonly repo: string;
  /** The main work tree, if the repository was served through it. Relative or absolute, as `repo` is. */
  readonly workTree: string | null;
  /** Null until it has been served, and then only if `HEAD` names no branch. */
  readonly branch: string | null;
  /** True if nobody asked for that branch: it is the one that `HEAD` named when it was recorded. */
  readonly branchFromHead: boolean;
  readonly subdir: string;
  /**
   * Whether the above are what a server serves. Version 0.1 left them `unrecorded` for its first wiki. They are
   * `in-doubt` in a backup of such a data folder, if its server is known to have served something else.
   */
  readonly knowledge: "recorded" | "unrecorded" | "in-doubt";
  /** Goes up when an admin changes the above. A running server follows that, but not the start of another server. */
  readonly revision: number;
  /** In a backup, the title that the wiki took from the name of its repository. */
  readonly defaultTitle: string | null;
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
  return {
    name,
    repo: `${name}.git`,
    workTree: null,
    branch: null,
    branchFromHead: false,
    subdir: "",
    knowledge: "recorded",
    revision: 0,
    defaultTitle: null,
    title: null,
    home: null,
  };
}

export function noSuchWiki(name: string): AccountError {
  return new AccountError("NOT_FOUND", `There is no wiki “${name}”. See "barewiki wiki list".`);
}

type Row = Omit<WikiRecord, "branchFromHead"> & { readonly branchFromHead: number };

const SELECT = `
  SELECT name, repo, work_tree AS workTree, branch, branch_from_head AS branchFromHead, subdir, knowledge,
    revision, default_title AS defaultTitle, title, home
  FROM wikis ORDER BY position`;
const UPDATE = `
  UPDATE wikis SET repo = ?, work_tree = ?, branch = ?, branch_from_head = ?, subdir = ?, knowledge = ?,
    revision = ?, default_title = ?, title = ?, home = ?
  WHERE name = ?`;

export class WikiRecords {
  constructor(private readonly db: SiteDatabase) {}

  /** The first is the wiki at `/`. */
  list(): readonly WikiRecord[] {
    return this.db.remember("wikis", () =>
      this.db.sql.all<Row>(SELECT).map((row) => ({ ...row, branchFromHead: row.branchFromHead === 1 })),
    );
  }

  find(name: string): WikiRecord | null {
    return this.list().find((wiki) => wiki.name.toLowerCase() === name.toLowerCase()) ?? null;
  }

  get(name: string): WikiRecord {
    const wiki = this.find(name);
    if (!wiki) throw noSuchWiki(name);
    return wiki;
  }

  checkFree(name: string): void {
    checkWikiName(name);
    if (this.find(name))
      throw new AccountError("NAME_TAKEN", `There already is a wiki “${name}”. Choose another name.`);
  }

  add(record: WikiRecord): void {
    this.db.write(() => {
      this.checkFree(record.name);
      this.db.sql.run("INSERT INTO wikis (name, repo, subdir) VALUES (?, '', '')", record.name);
      this.store(record);
    });
  }

  update(record: WikiRecord): void {
    this.db.write(() => this.store({ ...record, name: this.get(record.name).name }));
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

  private store(record: WikiRecord): void {
    this.db.sql.run(
      UPDATE,
      record.repo,
      record.workTree,
      record.branch,
      Number(record.branchFromHead),
      record.subdir,
      record.knowledge,
      record.revision,
      record.defaultTitle,
      record.title,
      record.home,
      record.name,
    );
  }
}
