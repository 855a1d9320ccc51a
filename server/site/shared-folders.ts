import { realpathSync } from "node:fs";
import { sep } from "node:path";
import type { Repository } from "../git/repository.ts";
import { hasCode } from "../support/errors.ts";

/**
 * Gives the server's own folders the permissions of `core.sharedRepository`, where they lie inside the repository.
 * It leaves alone a folder that is missing or belongs to someone else.
 */
export function shareFolders({ layout, permissions }: Repository, folders: readonly string[]): void {
  for (const folder of folders) {
    try {
      if (realpathSync(folder).startsWith(layout.commonDir + sep)) permissions.apply(folder);
    } catch (error) {
      // A bad setting is reported by the first save, and must not keep the wiki from being read.
      if (!hasCode(error, "ENOENT", "EACCES", "EPERM", "EROFS", "BAD_CONFIG")) throw error;
    }
  }
}
