import { extname } from "node:path/posix";
import { findEntry } from "../../git/lookup.ts";
import { foldName } from "../../git/names.ts";
import type { ObjectId } from "../../git/object.ts";
import type { Objects } from "../../git/objects.ts";
import { baseName, joinPath, parentFolder } from "../../git/paths.ts";
import { withoutPageExtension } from "../file-names.ts";

/** Returns `plan-2.png` for `plan.png`, or the next number that none of the trees has, in any letter case. */
export function freeName(objects: Objects, trees: readonly ObjectId[], path: string): string {
  const key = (name: string): string => foldName(withoutPageExtension(name));
  const folder = parentFolder(path);
  const taken = new Set<string>();
  for (const tree of trees) {
    const entry = findEntry(objects, tree, folder);
    if (entry?.kind !== "folder") continue;
    for (const { name } of objects.tree(entry.id).entries()) taken.add(key(name));
  }
  const extension = extname(path);
  const stem = baseName(path.slice(0, path.length - extension.length));
  for (let number = 2; ; number++) {
    const name = `${stem}-${number}${extension}`;
    if (!taken.has(key(name))) return joinPath(folder, name);
  }
}
