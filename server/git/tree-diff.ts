import { corrupt } from "./errors.ts";
import { MAX_TREE_DEPTH } from "./lookup.ts";
import { EMPTY_TREE, type ObjectId } from "./object.ts";
import type { Objects } from "./objects.ts";
import type { Pace } from "./pace.ts";
import { joinPath } from "./paths.ts";
import { entryEnd, entryKey, parseEntry, type TreeEntry } from "./tree.ts";

export interface FileVersion {
  readonly path: string;
  readonly mode: string;
  readonly id: ObjectId;
}

/** What became of one file. `before` is null if it was added, `after` if deleted; a rename changes the path. */
export interface FileChange {
  readonly before: FileVersion | null;
  readonly after: FileVersion | null;
}

/** The path that a change leaves the file at, or deletes it from. */
export function pathOf(change: FileChange): string {
  return (change.after ?? change.before)?.path ?? "";
}

type EntryPair = readonly [before: TreeEntry | null, after: TreeEntry | null];

/** The files that differ between two trees, in git's order. A folder with the same id on both sides is not read. */
export async function compareTrees(
  objects: Objects,
  from: ObjectId,
  to: ObjectId,
  pace: Pace,
): Promise<FileChange[]> {
  const changes: FileChange[] = [];
  const visit = async (a: ObjectId, b: ObjectId, folder: string, depth: number): Promise<void> => {
    if (depth > MAX_TREE_DEPTH) throw corrupt("its folders are nested without end");
    if (pace.due) await pace.rest();
    for (const [before, after] of differingEntries(objects.tree(a).bytes, objects.tree(b).bytes)) {
      const { name, kind } = (after ?? before) as TreeEntry;
      const path = joinPath(folder, name);
      if (kind === "folder") {
        await visit(before?.id ?? EMPTY_TREE, after?.id ?? EMPTY_TREE, path, depth + 1);
      } else {
        changes.push({
          before: before && { path, mode: before.mode, id: before.id },
          after: after && { path, mode: after.mode, id: after.id },
        });
      }
    }
  };
  if (from !== to) await visit(from, to, "", 0);
  return changes;
}

/** Compares as bytes, and decodes only the entries that differ: one change among thousands costs two scans. */
function differingEntries(a: Buffer, b: Buffer): EntryPair[] {
  const pairs: EntryPair[] = [];
  let i = 0;
  let j = 0;
  while (true) {
    const same = i + sharedLength(a, i, b, j);
    if (same === a.length && j + same - i === b.length) return pairs;
    while (i < same) {
      const end = entryEnd(a, i);
      if (end > same) break;
      j += end - i;
      i = end;
    }
    const endA = i < a.length ? entryEnd(a, i) : i;
    const endB = j < b.length ? entryEnd(b, j) : j;
    const order = endA === i ? 1 : endB === j ? -1 : entryKey(a, i, endA).compare(entryKey(b, j, endB));
    pairs.push([order <= 0 ? parseEntry(a, i, endA) : null, order >= 0 ? parseEntry(b, j, endB) : null]);
    if (order <= 0) i = endA;
    if (order >= 0) j = endB;
  }
}

function sharedLength(a: Buffer, i: number, b: Buffer, j: number): number {
  const most = Math.min(a.length - i, b.length - j);
  let length = 0;
  for (let step = 16384; step >= 256; step /= 8) {
    while (length + step <= most) {
      if (a.compare(b, j + length, j + length + step, i + length, i + length + step) !== 0) break;
      length += step;
    }
  }
  while (length < most && a[i + length] === b[j + length]) length++;
  return length;
}
