// Git treats ignored files as expendable: to make room for a tracked file it deletes them, whole folders and nested
// repositories included. So the disk is looked at here, before git is asked to check anything out.
import { lstatSync, readdirSync, type Stats } from "node:fs";
import type { FileChange, FileVersion } from "../git/diff/tree-diff.ts";
import { unlessAbsent } from "../git/files.ts";
import { joinPath, splitPath } from "../git/paths.ts";
import { SUBMODULE_MODE } from "../git/tree.ts";
import { Pace } from "../support/pace.ts";

/** What git knows of the work tree, apart from the changes. */
export interface Tracked {
  /** New files that are in the index. Git itself refuses to overwrite those. */
  readonly staged: ReadonlySet<string>;
  /** True for a folder of the last commit. */
  hasFolder(path: string): boolean;
}

/**
 * The first file, symlink or nested repository in the work tree `top` that the last commit does not hold, and that
 * checking out `changes` would replace, delete or write into. Null if there is none.
 */
export async function findObstacle(
  top: string,
  changes: readonly FileChange[],
  tracked: Tracked,
): Promise<string | null> {
  const disk = new Disk(top, changes, tracked);
  const pace = new Pace();
  for (const { before, after } of changes) {
    const isPlainEdit = before !== null && before.mode !== SUBMODULE_MODE;
    if (after && !isPlainEdit) {
      const obstacle = disk.obstacleTo(after);
      if (obstacle) return obstacle;
    }
    if (pace.due) await pace.rest();
  }
  return null;
}

const fold = (path: string): string => path.normalize().toLowerCase();

class Disk {
  /** The committed files that the changes delete. */
  private readonly deleted = new Set<string>();
  private readonly deletedByFoldedPath = new Map<string, string>();

  constructor(
    private readonly top: string,
    changes: readonly FileChange[],
    private readonly tracked: Tracked,
  ) {
    for (const { before, after } of changes) {
      if (!before || after) continue;
      this.deleted.add(before.path);
      this.deletedByFoldedPath.set(fold(before.path), before.path);
    }
  }

  obstacleTo({ path, mode }: FileVersion): string | null {
    let folder = "";
    for (const name of splitPath(path).slice(0, -1)) {
      folder = joinPath(folder, name);
      const stats = this.stat(folder);
      if (!stats) return null;
      if (!stats.isDirectory()) return this.isDeleted(folder) ? null : folder;
      if (this.stat(`${folder}/.git`) && !this.tracked.hasFolder(folder)) return folder;
    }
    const stats = this.stat(path);
    if (!stats) return null;
    // Git leaves a folder alone where a submodule is to be.
    if (stats.isDirectory()) return mode === SUBMODULE_MODE ? null : this.obstacleIn(path);
    return this.tracked.staged.has(path) || this.isDeleted(path) ? null : path;
  }

  /** For a folder that is to make way for a file. */
  private obstacleIn(folder: string): string | null {
    const names = this.read(folder, (file) => readdirSync(file)) ?? [];
    if (names.includes(".git")) return folder;
    for (const name of names) {
      const path = joinPath(folder, name);
      if (this.stat(path)?.isDirectory()) {
        const obstacle = this.obstacleIn(path);
        if (obstacle) return obstacle;
      } else if (!this.isDeleted(path)) {
        return path;
      }
    }
    return null;
  }

  /** On a disk that ignores case, `plan.md` is found where `Plan.md` is about to be deleted. */
  private isDeleted(path: string): boolean {
    if (this.deleted.has(path)) return true;
    const lookalike = this.deletedByFoldedPath.get(fold(path));
    return lookalike !== undefined && this.stat(lookalike)?.ino === this.stat(path)?.ino;
  }

  private stat(path: string): Stats | null {
    return this.read(path, (file) => lstatSync(file));
  }

  /** A name in a tree that is not UTF-8 has been read as Latin-1, so that spelling is tried too. */
  private read<T>(path: string, read: (file: Buffer) => T): T | null {
    const attempt = (encoding: BufferEncoding): T | null =>
      unlessAbsent(() => read(Buffer.concat([Buffer.from(`${this.top}/`), Buffer.from(path, encoding)])));
    const mayBeLatin1 = /[\u0080-\u00ff]/.test(path) && !/[\u0100-\uffff]/.test(path);
    if (!mayBeLatin1) return attempt("utf8");
    return attempt("utf8") ?? attempt("latin1");
  }
}
