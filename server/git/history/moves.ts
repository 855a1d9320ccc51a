import { LRUCache } from "lru-cache";
import { Pace } from "../../support/pace.ts";
import type { Commit } from "../commit.ts";
import { declaredMergedPaths } from "../diff/merge-trailers.ts";
import { type Moves, movesInDiff, pathAfter } from "../diff/moves-in-diff.ts";
import { declaredRenames } from "../diff/rename-trailers.ts";
import { compareTrees, type FileChange, type FileVersion } from "../diff/tree-diff.ts";
import type { ObjectId } from "../object.ts";
import type { Objects } from "../objects.ts";
import { sameContent, versionAt } from "./commit-changes.ts";
import { commitsSince } from "./range.ts";
import { findMergeBases } from "./walk.ts";

// Files are followed one commit at a time. Comparing only the two ends would take a deleted page and a similar new
// one for a move, and would miss a move whose old name has been used again.

const NO_MOVES: Moves = new Map();

/** What each commit did to the files of one parent. A commit never changes, so nothing here is invalidated. */
const knownSteps = new WeakMap<Objects, LRUCache<string, Moves>>();

/**
 * Where the files of the commit `from` are in the commit `to`. If `from` is not an ancestor of `to`, they are followed
 * back to where the two parted, and a file that is younger than that is not listed.
 */
export function followFiles(objects: Objects, from: ObjectId, to: ObjectId): Promise<Moves> {
  return new Follower(objects).between(from, to);
}

/** As `followFiles` for one file, and quicker, because it compares only the commits that changed that file. */
export async function followFile(
  objects: Objects,
  from: ObjectId,
  to: ObjectId,
  path: string,
): Promise<string | null> {
  return pathAfter(await new Follower(objects).between(from, to, path), path);
}

/** Returns the moves that result from making `first` and then `second`. */
function compose(first: Moves, second: Moves): Moves {
  if (second.size === 0) return first;
  const both = new Map<string, string | null>();
  for (const [from, via] of first) both.set(from, via === null ? null : pathAfter(second, via));
  const arrivals = new Set(first.values());
  for (const [from, to] of second) {
    // A path that `first` emptied or filled no longer holds the file that it started with.
    if (!first.has(from) && !arrivals.has(from)) both.set(from, to);
  }
  return both;
}

class Follower {
  private readonly pace = new Pace();
  private readonly steps: LRUCache<string, Moves>;

  constructor(private readonly objects: Objects) {
    this.steps =
      knownSteps.get(objects) ??
      new LRUCache({ maxSize: 50_000, sizeCalculation: (moves) => moves.size + 1 });
    knownSteps.set(objects, this.steps);
  }

  async between(from: ObjectId, to: ObjectId, only?: string): Promise<Moves> {
    const moves = new Map<string, string | null>();
    for (const base of await findMergeBases(this.objects, from, to)) {
      if (base === from) return this.forward(from, to, only);
      const here = await this.forward(base, from);
      const there = await this.forward(base, to);
      for (const origin of new Set([...here.keys(), ...there.keys()])) {
        const path = pathAfter(here, origin);
        if (path !== null && !moves.get(path)) moves.set(path, pathAfter(there, origin));
      }
    }
    return moves;
  }

  /** `from` is an ancestor of `to`. Only files that `from` has are listed. */
  private async forward(from: ObjectId, to: ObjectId, only?: string): Promise<Moves> {
    const commits = await commitsSince(this.objects, [from], to);
    const reached = new Map([[from, NO_MOVES]]);
    for (const commit of commits) {
      const parent = commit.parents.find((id) => reached.has(id));
      if (!parent) continue;
      let moves = reached.get(parent) as Moves;
      if (only === undefined || this.changesFile(parent, commit, pathAfter(moves, only))) {
        moves = compose(moves, await this.step(parent, commit));
      }
      for (const other of commit.parents.filter((id) => id !== parent)) {
        const gone = [...moves.keys()].filter((path) => moves.get(path) === null);
        if (!this.mayKeep(gone, parent, commit)) continue;
        const there = reached.get(other) ?? (await this.onOlderBranch(gone, from, other));
        moves = this.withKeptFiles(moves, there, parent, commit);
      }
      reached.set(commit.id, moves);
      if (this.pace.due) await this.pace.rest();
    }

    const all = reached.get(to) ?? NO_MOVES;
    const arrivals = new Set(all.values());
    const moves = new Map<string, string | null>();
    for (const [path, now] of all) {
      if (now === path || (only !== undefined && path !== only)) continue;
      const file = this.file(from, path);
      const isNameReused = now === null && this.file(to, path) && !arrivals.has(path);
      const isRestored = file && isNameReused && (await this.wasRestored(file, commits));
      if (file && !isRestored) moves.set(path, now);
      if (this.pace.due) await this.pace.rest();
    }
    return moves;
  }

  /** Returns what one commit did to the files of one of its parents. */
  private async step(parent: ObjectId, commit: Commit): Promise<Moves> {
    const known = this.steps.get(parent + commit.id);
    if (known) return known;
    const { objects, pace } = this;
    const changes = await compareTrees(objects, objects.commit(parent).tree, commit.tree, pace);
    const others = commit.parents.filter((id) => id !== parent);
    const moves = await this.inheritedMoves(parent, others, commit);
    const declared = others.length > 0 ? declaredMergedPaths(commit.message) : [];
    for (const [id, from, to] of declared) {
      if (id === parent) moves.set(from, to);
    }

    // What the other parents don't explain is this commit's own doing.
    const arrivals = new Set(moves.values());
    const isInherited = ({ before, after }: FileChange): boolean => {
      if (before && moves.has(before.path)) return true;
      if (!after) return false;
      return arrivals.has(after.path) || others.some((id) => sameContent(this.file(id, after.path), after));
    };
    const own = changes.filter((change) => !isInherited(change));
    for (const [from, to] of await movesInDiff(objects, own, declaredRenames(commit.message), pace)) {
      moves.set(from, to);
    }
    for (const path of arrivals) {
      if (path !== null && !moves.has(path) && this.file(parent, path)) moves.set(path, null);
    }
    this.steps.set(parent + commit.id, moves);
    return moves;
  }

  /** The moves and deletions that a merge took over from its `others` parents, by their paths in `parent`. */
  private async inheritedMoves(
    parent: ObjectId,
    others: readonly ObjectId[],
    merge: Commit,
  ): Promise<Map<string, string | null>> {
    const moves = new Map<string, string | null>();
    for (const other of others) {
      for (const base of await findMergeBases(this.objects, parent, other)) {
        const theirs = await this.forward(base, other);
        const ours = theirs.size > 0 ? await this.forward(base, parent) : NO_MOVES;
        for (const [origin, there] of theirs) {
          const here = pathAfter(ours, origin);
          if (here === null || here === there || moves.get(here)) continue;
          // The merge left the file alone if it is still there, and the other side has nothing else of that name.
          if (this.file(merge.id, here) && !this.file(other, here)) continue;
          if (there === null || this.file(merge.id, there)) moves.set(here, there);
        }
      }
    }
    return moves;
  }

  /** A quick test that spares most merges the search for files that they have kept. */
  private mayKeep(gone: readonly string[], parent: ObjectId, merge: Commit): boolean {
    if (gone.length === 0) return false;
    if (declaredMergedPaths(merge.message).length > 0) return true;
    return gone.some((path) => this.file(merge.id, path) && !this.file(parent, path));
  }

  /** Where `other`, whose branch began before `from`, has these files of `from`. Null for those that it never had. */
  private async onOlderBranch(paths: readonly string[], from: ObjectId, other: ObjectId): Promise<Moves> {
    const found = new Map<string, string | null>(paths.map((path) => [path, null]));
    for (const base of await findMergeBases(this.objects, from, other)) {
      const here = await this.forward(base, from);
      const there = await this.forward(base, other);
      const origins = new Map([...here].map(([origin, path]) => [path, origin]));
      for (const path of paths) {
        const hasStayed = !here.has(path) && this.file(base, path) !== null;
        const origin = hasStayed ? path : origins.get(path);
        if (origin && !found.get(path)) found.set(path, pathAfter(there, origin));
      }
    }
    return found;
  }

  /** A merge can keep a file that `parent` had deleted. `other` says where the other parent has it. */
  private withKeptFiles(moves: Moves, other: Moves, parent: ObjectId, merge: Commit): Moves {
    const kept: [origin: string, path: string][] = [];
    for (const [origin, now] of moves) {
      if (now !== null) continue;
      const path = pathAfter(other, origin);
      if (path !== null && this.file(merge.id, path) && !this.file(parent, path)) kept.push([origin, path]);
    }
    return kept.length > 0 ? new Map([...moves, ...kept]) : moves;
  }

  /** True if the file's name has come back, and each time with a content that the file had before. */
  private async wasRestored({ path, id }: FileVersion, commits: readonly Commit[]): Promise<boolean> {
    const contents = new Set([id]);
    let returns = 0;
    for (const commit of commits) {
      if (this.pace.due) await this.pace.rest();
      const file = this.file(commit.id, path);
      if (!file) continue;
      if (commit.parents.every((parent) => !this.file(parent, path))) {
        if (!contents.has(file.id)) return false;
        returns++;
      }
      contents.add(file.id);
    }
    return returns > 0;
  }

  private changesFile(parent: ObjectId, commit: Commit, path: string | null): boolean {
    return path !== null && !sameContent(this.file(parent, path), this.file(commit.id, path));
  }

  private file(commit: ObjectId, path: string): FileVersion | null {
    return versionAt(this.objects, this.objects.commit(commit).tree, path);
  }
}
