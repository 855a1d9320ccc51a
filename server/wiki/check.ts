import { type BrokenLink, brokenLinks, countLinks } from "../catalog/pages.ts";
import type { Progress } from "../catalog/source.ts";
import { IN_MEMORY } from "../catalog/sqlite.ts";
import { CatalogWriter } from "../catalog/writer.ts";
import { sourceOf } from "./indexing/source.ts";
import type { Wiki } from "./wiki.ts";

export interface LinkCheck {
  /** How many internal links there are. */
  readonly links: number;
  readonly broken: readonly BrokenLink[];
}

/** Checks every link of the tip, through a catalog of its own in memory, so that nothing is written. */
export async function checkLinks(wiki: Wiki, report?: (progress: Progress) => void): Promise<LinkCheck> {
  const options = { subdir: wiki.subdir, pageBytes: wiki.limits.pageBytes };
  const writer = new CatalogWriter(IN_MEMORY, (sql) => sourceOf(wiki.branch, options, sql));
  try {
    const sql = await writer.update({ only: "pages", report });
    return { links: countLinks(sql), broken: brokenLinks(sql, 0, -1) };
  } finally {
    writer.close();
  }
}
