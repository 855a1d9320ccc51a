import { foldName } from "../git/names.ts";
import { EMPTY_TREE, type ObjectId } from "../git/object.ts";
import type { Objects } from "../git/objects.ts";
import { Pace } from "../git/pace.ts";
import { nameOf } from "../git/paths.ts";
import { compareTrees } from "../git/tree-diff.ts";
import { isHidden, withoutPageExtension } from "./file-names.ts";

const REMEMBERED_ROOTS = 10_000;

/** Addresses with the same key differ only in case, Unicode form, or space against hyphen. */
export function looseKey(address: string): string {
  return foldName(address).replaceAll(" ", "-");
}

/**
 * Where files may be, by loose key. It holds every path of every tree that it has been shown and forgets none, so
 * one index serves all versions of a wiki, and taking in a new commit costs only what that commit changed.
 * Its answers are candidates: the caller checks them against its own snapshot.
 */
export class NameIndex {
  private readonly byPath = new Map<string, string[]>();
  private readonly byName = new Map<string, string[]>();
  private readonly roots = new Map<ObjectId, Promise<void>>();
  private latest: Promise<ObjectId> = Promise.resolve(EMPTY_TREE);

  constructor(private readonly objects: Objects) {}

  /** Resolves once every file under `root` is in the index. */
  include(root: ObjectId): Promise<void> {
    let included = this.roots.get(root);
    if (!included) {
      if (this.roots.size >= REMEMBERED_ROOTS) this.roots.clear();
      const previous = this.latest;
      included = previous.then((known) => this.addChanges(known, root));
      this.roots.set(root, included);
      this.latest = included.then(
        () => root,
        () => {
          this.roots.delete(root);
          return previous;
        },
      );
    }
    return included;
  }

  /** The paths that are loosely `address`. A page is found without its extension. */
  at(address: string): readonly string[] {
    return this.byPath.get(looseKey(address)) ?? [];
  }

  /** The paths, in any folder, that are loosely called `name`. */
  called(name: string): readonly string[] {
    return this.byName.get(looseKey(name)) ?? [];
  }

  private async addChanges(from: ObjectId, to: ObjectId): Promise<void> {
    const pace = new Pace();
    for (const { before, after } of await compareTrees(this.objects, from, to, pace)) {
      if (after && !before && !isHidden(after.path)) this.add(after.path);
      if (pace.due) await pace.rest();
    }
  }

  private add(path: string): void {
    const key = looseKey(withoutPageExtension(path));
    if (this.byPath.get(key)?.includes(path)) return;
    append(this.byPath, key, path);
    append(this.byName, nameOf(key), path);
  }
}

function append(map: Map<string, string[]>, key: string, path: string): void {
  const paths = map.get(key);
  if (paths) paths.push(path);
  else map.set(key, [path]);
}
