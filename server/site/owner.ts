import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { SITE_DATABASE, type SitePaths } from "./site-paths.ts";

export interface Owner {
  readonly uid: number;
  readonly gid: number;
  /** The file or folder whose owner this is. */
  readonly path: string;
}

/**
 * Returns the user who owns the data, if this process is root and that user is not. Otherwise it returns null. Files
 * that root made there could not be changed by that user's server. The owner of `cache/` is looked at first, because it
 * is the server that makes that folder.
 */
export function findOtherOwner({ data, home }: SitePaths): Owner | null {
  if (process.geteuid?.() !== 0) return null;
  const candidates = [join(data, "cache"), join(data, SITE_DATABASE), data];
  if (home) candidates.push(dirname(data));
  for (const path of candidates) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats) return stats.uid === 0 ? null : { uid: stats.uid, gid: stats.gid, path };
  }
  return null;
}
