import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { newRecord } from "../accounts/wiki-records.ts";
import type { SitePaths } from "./site-paths.ts";

/**
 * Call it before a wiki is added. A removed wiki leaves its repository in the data folder, and a new wiki of that name
 * serves it again. Returns the sentences that tell the admin so, or null if that is not about to happen.
 */
export function describeLeftover(paths: SitePaths, name: string, repo: string | undefined): string | null {
  const path = resolve(paths.data, newRecord(name).repo);
  if (repo || !existsSync(path)) return null;
  return [
    `“${name}” is not a new wiki: it serves the pages and history of ${path}, which already existed.`,
    "The grants, remotes and settings of a removed wiki were not kept, so only admins can read it.",
    "For an empty wiki, remove this one and choose another name, or move that folder away first.",
  ].join(" ");
}
