import { isDeepStrictEqual } from "node:util";
import type { Accounts } from "../accounts/accounts.ts";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import { firstWikiToServe } from "./first-wiki.ts";
import type { Settings } from "./settings.ts";
import type { SitePaths } from "./site-paths.ts";
import { settleBranch } from "./wiki-source.ts";

/**
 * The wikis as one server has them. Several servers may share a data folder, each started with another branch or
 * folder. So a server keeps the first wiki that it started with, until an admin changes the record.
 */
export class ServedRecords {
  private first: WikiRecord | undefined;

  constructor(
    private readonly accounts: Accounts,
    private readonly paths: SitePaths,
    private readonly settings: Settings,
  ) {}

  async list(): Promise<WikiRecord[]> {
    const [stored, ...others] = await this.accounts.wikis.list();
    if (!stored) return [];
    if (this.first?.revision !== stored.revision) {
      this.first = firstWikiToServe(this.paths, stored, this.settings);
    }
    return [{ ...this.first, title: stored.title, home: stored.home }, ...others];
  }

  /** Stores the first wiki's source, and the branch of every other that has none yet. */
  record(): Promise<void> {
    const { db, wikis } = this.accounts;
    return db.write(async () => {
      const records = await this.list();
      for (const [index, record] of records.entries()) {
        const served = index === 0 ? record : this.withBranch(record);
        const stored = await wikis.get(record.name);
        if (!isDeepStrictEqual(served, stored)) await wikis.update(served);
      }
    });
  }

  private withBranch(record: WikiRecord): WikiRecord {
    try {
      return record.branch === null ? settleBranch(this.paths, record) : record;
    } catch {
      // A wiki that can't be opened must not stop the server. Whoever visits it is told why.
      return record;
    }
  }
}
