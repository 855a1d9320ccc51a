import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { SITE_DATABASE, type SitePaths } from "./site-paths.ts";

export interface Owner {
  readonly uid: number;
  readonly gid: number;
  /** The file or folder that shows it. */
  readonly path: string;
}

/**
 * The user whose data this is, if this process is root and that user is not. Files that root made there could not
 * be changed by that user's server. The cache counts first, because it is the server that makes it.
 */
export function findOtherOwner({ data, home }: SitePaths): Owner | null {
  if (process.geteuid?.() !== 0) return null;
  const clues = [join(data, "cache"), join(data, SITE_DATABASE), data, ...(home ? [dirname(data)] : [])];
  for (const path of clues) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats) return stats.uid === 0 ? null : { uid: stats.uid, gid: stats.gid, path };
  }
  return null;
}
