import { foldName } from "../../git/names.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import type { Objects } from "../../git/objects.ts";
import { Pace } from "../../git/pace.ts";
import { nameOf } from "../../git/paths.ts";
import { compareTrees, type FileChange } from "../../git/tree-diff.ts";
import { isHidden, isPage, withoutPageExtension } from "../file-names.ts";
import { aliasesOf } from "./aliases.ts";

const REMEMBERED_ROOTS = 10_000;

/** Addresses with the same key differ only in case, Unicode form, or space against hyphen. */
export function looseKey(address: string): string {
  return foldName(address).replaceAll(" ", "-");
}

/** Shows `learn` every file of each tree that it is given, at the cost of how that tree differs from the last. */
class Follower {
  private readonly roots = new Map<ObjectId, Promise<void>>();
  private latest: Promise<ObjectId> = Promise.resolve(EMPTY_TREE);

  constructor(
    private readonly objects: Objects,
    private readonly learn: (change: FileChange) => void,
    private readonly signal: AbortSignal,
  ) {}

  include(root: ObjectId): Promise<void> {
    let included = this.roots.get(root);
    if (!included) {
      if (this.roots.size >= REMEMBERED_ROOTS) this.roots.clear();
      const previous = this.latest;
      included = previous.then((known) => this.compare(known, root));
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

  private async compare(from: ObjectId, to: ObjectId): Promise<void> {
    const pace = new Pace(this.signal);
    for (const change of await compareTrees(this.objects, from, to, pace)) {
      if (change.after && !isHidden(change.after.path)) this.learn(change);
      if (pace.due) await pace.rest();
    }
  }
}

/**
 * Where files may be, by loose key. It holds every path of every tree that it has been shown and forgets none, so
 * one index serves all versions of a wiki, and taking in a new commit costs only what that commit changed.
 * Its answers are candidates: the caller checks them against its own snapshot.
 */
export class NameIndex {
  private readonly byPath = new Map<string, string[]>();
  private readonly byName = new Map<string, string[]>();
  private readonly byAlias = new Map<string, string[]>();
  private readonly paths: Follower;
  private readonly aliases: Follower;

  /** Work under way ends when `signal` aborts. */
  constructor(objects: Objects, signal: AbortSignal) {
    this.paths = new Follower(
      objects,
      ({ before, after }) => after && !before && this.addPath(after.path),
      signal,
    );
    const learnAliases = ({ after }: FileChange): void => {
      for (const alias of after && isPage(after.path) ? aliasesOf(objects, after.id) : [])
        this.addAlias(alias, after?.path ?? "");
    };
    this.aliases = new Follower(objects, learnAliases, signal);
  }

  /** Resolves once every file under `root` is in the index. It reads only trees. */
  include(root: ObjectId): Promise<void> {
    return this.paths.include(root);
  }

  /** The same for aliases, which takes reading the pages. */
  includeAliases(root: ObjectId): Promise<void> {
    return this.aliases.include(root);
  }

  /** The paths that are loosely `address`. A page is found without its extension. */
  at(address: string): readonly string[] {
    return this.byPath.get(looseKey(address)) ?? [];
  }

  /** The paths, in any folder, that are loosely called `name`. */
  called(name: string): readonly string[] {
    return this.byName.get(looseKey(name)) ?? [];
  }

  aliased(name: string): readonly string[] {
    return this.byAlias.get(looseKey(name)) ?? [];
  }

  /** The paths whose name holds `part`, those that start with it first. */
  *resembling(part: string): Generator<string> {
    const wanted = looseKey(part);
    yield* this.called(part);
    for (const [key, paths] of this.byName) if (key.startsWith(wanted)) yield* paths;
    for (const [key, paths] of this.byName) if (key.includes(wanted)) yield* paths;
  }

  private addPath(path: string): void {
    const key = looseKey(withoutPageExtension(path));
    if (this.byPath.get(key)?.includes(path)) return;
    append(this.byPath, key, path);
    append(this.byName, nameOf(key), path);
  }

  private addAlias(alias: string, path: string): void {
    if (!this.aliased(alias).includes(path)) append(this.byAlias, looseKey(alias), path);
  }
}

function append(map: Map<string, string[]>, key: string, path: string): void {
  const paths = map.get(key);
  if (paths) paths.push(path);
  else map.set(key, [path]);
}
