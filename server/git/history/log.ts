import { LRUCache } from "lru-cache";
import type { Pace } from "../../support/pace.ts";
import { changedPath, type FileChange, type FileVersion } from "../diff/tree-diff.ts";
import { EMPTY_TREE, type ObjectId } from "../object.ts";
import type { Objects } from "../objects.ts";
import { changesOfCommit, isRename, sameContent, versionAt } from "./commit-changes.ts";
import type { CommitTrees } from "./commit-graph.ts";

/** One commit in the history of a file. */
export interface PathChange extends FileChange {
  readonly commit: ObjectId;
}

/** The names that a file has at one point of its history, going back in time. */
export class Lineage {
  readonly names: Set<string>;

  constructor(paths: readonly string[]) {
    this.names = new Set(paths);
  }

  /**
   * Steps back past one commit, given its changes under the current names, and returns the file's own change. If the
   * commit renamed `a.md` to `b.md`, the file is `a.md` from then on.
   */
  pass(changes: readonly FileChange[], isMerge: boolean): FileChange | undefined {
    const arrivals = changes.filter(({ after }) => after && this.names.has(after.path));
    for (const { before, after } of arrivals.filter(isRename)) {
      // Behind a merge, one side has the new name and the other still the old.
      if (!isMerge) this.names.delete(after.path);
      this.names.add(before.path);
    }
    return arrivals[0] ?? changes[0];
  }
}

/** Looks one path up in many commits. A folder that it has seen before is not read again. */
class PathProbe {
  private readonly seen = new LRUCache<string, { version: FileVersion | null }>({ max: 2048 });

  constructor(
    private readonly objects: Objects,
    readonly path: string,
  ) {}

  in(tree: ObjectId, from = 0): FileVersion | null {
    const key = tree + from;
    let found = this.seen.get(key);
    if (!found) {
      found = { version: this.lookUp(tree, from) };
      this.seen.set(key, found);
    }
    return found.version;
  }

  private lookUp(tree: ObjectId, from: number): FileVersion | null {
    const slash = this.path.indexOf("/", from);
    if (slash < 0) {
      const version = versionAt(this.objects, tree, this.path.slice(from));
      return version && { ...version, path: this.path };
    }
    const entry = this.objects.tree(tree).find(this.path.slice(from, slash));
    return entry?.kind === "folder" ? this.in(entry.id, slash + 1) : null;
  }
}

/** Only where the file appears or disappears is the whole commit compared, to see whether it was renamed. */
async function changeAt(
  objects: Objects,
  commit: CommitTrees,
  probe: PathProbe,
  pace: Pace,
): Promise<FileChange[]> {
  const after = probe.in(commit.tree);
  const parentTrees = commit.parentTrees.length > 0 ? commit.parentTrees : [EMPTY_TREE];
  const befores = parentTrees.map((tree) => probe.in(tree));
  if (befores.some((before) => sameContent(before, after))) return [];
  if (commit.parentTrees.length === 0 || (after && !befores.includes(null))) {
    return [{ before: befores[0] ?? null, after }];
  }
  const changes = await changesOfCommit(objects, commit, pace);
  const isOwn = (change: FileChange): boolean =>
    changedPath(change) === probe.path ||
    (commit.parentTrees.length === 1 && change.before?.path === probe.path);
  return changes.filter(isOwn);
}

/**
 * Those of `commits`, given newest first, that changed the file, through renames. A merge counts only
 * where its version differs from all its parents'. If the file was renamed away, that is a change too.
 */
export async function* changesOfPath(
  objects: Objects,
  commits: AsyncIterable<CommitTrees>,
  lineage: Lineage,
  pace: Pace,
  filter = (changes: readonly FileChange[]): readonly FileChange[] => changes,
): AsyncGenerator<PathChange> {
  const probes = new Map<string, PathProbe>();
  for await (const commit of commits) {
    const changes: FileChange[] = [];
    for (const name of lineage.names) {
      const probe = probes.get(name) ?? new PathProbe(objects, name);
      probes.set(name, probe);
      changes.push(...(await changeAt(objects, commit, probe, pace)));
    }
    const change = lineage.pass(filter(changes), commit.parentTrees.length > 1);
    if (change) yield { commit: commit.id, ...change };
  }
}
