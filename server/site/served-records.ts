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

  list(): WikiRecord[] {
    const [stored, ...others] = this.accounts.wikis.list();
    if (!stored) return [];
    if (this.first?.revision !== stored.revision)
      this.first = firstWikiToServe(this.paths, stored, this.settings);
    return [{ ...this.first, title: stored.title, home: stored.home }, ...others];
  }

  /** Stores the first wiki's source, and the branch of every other that has none yet. */
  record(): void {
    const { db, wikis } = this.accounts;
    db.write(() => {
      for (const [index, record] of this.list().entries()) {
        const settled = index === 0 ? record : this.withBranch(record);
        if (!isDeepStrictEqual(settled, wikis.get(record.name))) wikis.update(settled);
      }
    });
  }

  private withBranch(record: WikiRecord): WikiRecord {
    try {
      return record.branch === null ? settleBranch(this.paths, record) : record;
    } catch {
      // A wiki that can't be opened takes no other down. Whoever visits it is told why.
      return record;
    }
  }
}
