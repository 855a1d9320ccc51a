import { type FileChange, readableChangesBetween } from "../../git/diff/tree-diff.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import type { Objects } from "../../git/objects.ts";
import { baseName } from "../../git/paths.ts";
import { Pace } from "../../support/pace.ts";
import { isHidden, isPage, withoutPageExtension } from "../file-names.ts";
import { readAliases } from "./aliases.ts";
import { looseKey, type Names } from "./names.ts";

const REMEMBERED_ROOTS = 10_000;

/** Shows `learn` every file of each tree that it is given, at the cost of how that tree differs from the last. */
class Follower {
  private readonly roots = new Map<ObjectId, Promise<void>>();
  private latest: Promise<ObjectId>;

  constructor(
    private readonly objects: Objects,
    start: ObjectId,
    private readonly learn: (change: FileChange) => void,
    private readonly signal?: AbortSignal,
  ) {
    this.latest = Promise.resolve(start);
  }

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
    for (const change of readableChangesBetween(this.objects, from, to)) {
      if (change.after && !isHidden(change.after.path)) this.learn(change);
      if (pace.due) await pace.rest();
    }
  }
}

/** Names that are already known, and the tree that they are those of. */
export interface KnownNames {
  readonly root: ObjectId;
  readonly names: Names;
}

/**
 * Names in memory, on top of those already known. It holds each path by which a tree that it was shown differs,
 * and forgets none: so one index serves all versions of a wiki, and a new commit costs only what it changed.
 */
export class NameIndex implements Names {
  private readonly byPath = new Map<string, string[]>();
  private readonly byName = new Map<string, string[]>();
  private readonly byAlias = new Map<string, string[]>();
  private readonly paths: Follower;
  private readonly aliases: Follower;

  /** Work under way ends when `signal` aborts. */
  constructor(
    objects: Objects,
    readonly known: KnownNames | null,
    signal?: AbortSignal,
  ) {
    const root = known?.root ?? EMPTY_TREE;
    this.paths = new Follower(
      objects,
      root,
      ({ before, after }) => after && !before && this.addPath(after.path),
      signal,
    );
    const learnAliases = ({ after }: FileChange): void => {
      for (const alias of after && isPage(after.path) ? readAliases(objects, after.id) : [])
        this.addAlias(alias, after?.path ?? "");
    };
    this.aliases = new Follower(objects, root, learnAliases, signal);
  }

  async include(root: ObjectId): Promise<void> {
    if (this.known) await this.known.names.include(this.known.root);
    if (root !== this.known?.root) await this.paths.include(root);
  }

  includeAliases(root: ObjectId): Promise<void> | null {
    const below = this.known?.names.includeAliases(this.known.root) ?? null;
    return root === this.known?.root
      ? below
      : Promise.all([below, this.aliases.include(root)]).then(() => {});
  }

  at(address: string): readonly string[] {
    return [...(this.byPath.get(looseKey(address)) ?? []), ...(this.known?.names.at(address) ?? [])];
  }

  called(name: string): readonly string[] {
    return [...(this.byName.get(looseKey(name)) ?? []), ...(this.known?.names.called(name) ?? [])];
  }

  aliased(name: string): readonly string[] {
    return [...(this.byAlias.get(looseKey(name)) ?? []), ...(this.known?.names.aliased(name) ?? [])];
  }

  *resembling(part: string): Generator<string> {
    const wanted = looseKey(part);
    yield* this.called(part);
    for (const [key, paths] of this.byName) if (key.startsWith(wanted)) yield* paths;
    yield* this.known?.names.resembling(part) ?? [];
    for (const [key, paths] of this.byName) if (key.includes(`-${wanted}`)) yield* paths;
  }

  private addPath(path: string): void {
    const key = looseKey(withoutPageExtension(path));
    if (this.byPath.get(key)?.includes(path)) return;
    append(this.byPath, key, path);
    append(this.byName, baseName(key), path);
  }

  private addAlias(alias: string, path: string): void {
    if (!this.byAlias.get(looseKey(alias))?.includes(path)) append(this.byAlias, looseKey(alias), path);
  }
}

function append(map: Map<string, string[]>, key: string, path: string): void {
  const paths = map.get(key);
  if (paths) paths.push(path);
  else map.set(key, [path]);
}
