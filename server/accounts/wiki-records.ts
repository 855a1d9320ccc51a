import type { SiteDatabase } from "./database.ts";
import { AccountError } from "./errors.ts";
import type { WikisTable } from "./schema.ts";
import type { Secrets } from "./secrets.ts";

export interface WikiRecord {
  readonly name: string;
  /** Relative to the data folder, or absolute. */
  readonly repo: string;
  /** The main work tree, if the repository was served through it. Relative or absolute, as `repo` is. */
  readonly workTree: string | null;
  /** Null until the wiki has been served. After that it is null only if `HEAD` names no branch. */
  readonly branch: string | null;
  /** True if nobody asked for that branch: it is the one that `HEAD` named when it was recorded. */
  readonly branchFromHead: boolean;
  readonly subdir: string;
  /**
   * Whether the fields above are what a server really serves. Version 0.1 did not store them for its first wiki, which
   * is then `unrecorded`. In a backup of such a data folder it is `in-doubt`, if the server is known to have served
   * something else than they say.
   */
  readonly knowledge: "recorded" | "unrecorded" | "in-doubt";
  /**
   * Goes up when an admin changes the fields above, which tells running servers to follow. It stays the same when
   * another server starts with other flags and records those.
   */
  readonly revision: number;
  /** In a backup, the title that the wiki took from the name of its repository. */
  readonly defaultTitle: string | null;
  /** Where set, these two override the wiki's own `.barewiki.yml`. */
  readonly title: string | null;
  readonly home: string | null;
}

export const WIKI_NAME = /^[a-z0-9][a-z0-9_-]{0,63}$/i;

export function checkWikiName(name: string): void {
  if (!WIKI_NAME.test(name)) {
    throw new AccountError("BAD_INPUT", "A wiki's name is letters, digits and hyphens, with no spaces.");
  }
}

/** Returns the record of a wiki with a repository of its own in the data folder, and nothing set. */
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

/** Finds a wiki by its name, in upper or lower case. Returns null if there is none. */
export function findRecord(records: readonly WikiRecord[], name: string): WikiRecord | null {
  const wanted = name.toLowerCase();
  return records.find((record) => record.name.toLowerCase() === wanted) ?? null;
}

export function noSuchWiki(name: string): AccountError {
  return new AccountError("NOT_FOUND", `There is no wiki “${name}”. See "barewiki wiki list".`);
}

export class WikiRecords {
  constructor(
    private readonly db: SiteDatabase,
    private readonly secrets: Secrets,
  ) {}

  /** The first is the wiki at `/`. */
  list(): Promise<readonly WikiRecord[]> {
    return this.db.readCached("wikis", async (db) => {
      const rows = await db.selectFrom("wikis").selectAll().orderBy("position").execute();
      return rows.map(({ position, ...row }) => ({ ...row, branchFromHead: row.branchFromHead === 1 }));
    });
  }

  /** Returns the wiki at `/`, or null if none has been recorded yet. */
  async findFirst(): Promise<WikiRecord | null> {
    const [first] = await this.list();
    return first ?? null;
  }

  async find(name: string): Promise<WikiRecord | null> {
    return findRecord(await this.list(), name);
  }

  /** Throws if there is no such wiki. */
  async get(name: string): Promise<WikiRecord> {
    const wiki = await this.find(name);
    if (!wiki) throw noSuchWiki(name);
    return wiki;
  }

  /** Throws unless a new wiki can have this name. */
  async checkFree(name: string): Promise<void> {
    checkWikiName(name);
    if (await this.find(name)) {
      throw new AccountError("NAME_TAKEN", `There already is a wiki “${name}”. Choose another name.`);
    }
  }

  add(record: WikiRecord): Promise<void> {
    return this.db.write(async (db) => {
      await this.checkFree(record.name);
      await db.insertInto("wikis").values(toRow(record)).execute();
    });
  }

  update(record: WikiRecord): Promise<void> {
    return this.db.write(async (db) => {
      const { name } = await this.get(record.name);
      const row = toRow({ ...record, name });
      await db.updateTable("wikis").set(row).where("name", "=", name).execute();
    });
  }

  /** Its grants, remotes and invitations are removed too. Its repository stays on the disk. */
  remove(name: string): Promise<void> {
    return this.db.write(async (db) => {
      const wiki = await this.get(name);
      const first = await this.findFirst();
      if (wiki.name === first?.name) {
        throw new AccountError(
          "BAD_INPUT",
          `“${name}” is the wiki at the top of the site, and can't be removed. To serve another there, use "barewiki wiki set ${name} --repo PATH".`,
        );
      }
      await db.deleteFrom("wikis").where("name", "=", wiki.name).execute();
      await this.secrets.revokeInvitationsTo(wiki.name);
    });
  }
}

function toRow(record: WikiRecord): Omit<WikisTable, "position"> {
  return { ...record, branchFromHead: Number(record.branchFromHead) };
}
