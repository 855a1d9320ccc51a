import { NO_LIMIT } from "../catalog/pages.ts";
import { type BrokenLink, brokenLinks, countLinks } from "../catalog/reports.ts";
import type { Progress } from "../catalog/source.ts";
import { CatalogWriter } from "../catalog/writer.ts";
import { isPartialClone } from "../git/storage/partial-clone.ts";
import { IN_MEMORY } from "../support/sqlite.ts";
import { createSource } from "./indexing/source.ts";
import { allPages } from "./listing.ts";
import type { Wiki } from "./wiki.ts";

export interface LinkCheck {
  /** How many internal links there are. */
  readonly links: number;
  readonly broken: readonly BrokenLink[];
}

/** Throws if a partial clone lacks a page. It would be indexed as empty, and its links would go unchecked. */
function checkAllFetched(wiki: Wiki): void {
  if (!isPartialClone(wiki.objects.database.own.folder)) return;
  for (const page of allPages(wiki.tip())) wiki.objects.expect(page.id, "blob");
}

/** Checks every link of the tip. It builds a catalog in memory for that, so nothing is written to the disk. */
export async function checkLinks(wiki: Wiki, report?: (progress: Progress) => void): Promise<LinkCheck> {
  checkAllFetched(wiki);
  const options = { subdir: wiki.subdir, pageBytes: wiki.limits.pageBytes };
  const writer = new CatalogWriter(IN_MEMORY, (sql) => createSource(wiki.branch, options, sql));
  try {
    const sql = await writer.update({ only: "pages", report });
    return { links: countLinks(sql), broken: brokenLinks(sql, 0, NO_LIMIT) };
  } finally {
    writer.close();
  }
}
