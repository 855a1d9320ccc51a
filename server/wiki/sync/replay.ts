import type { Commit } from "../../git/commit.ts";
import { type Moves, movesInDiff, pathAfter } from "../../git/diff/moves-in-diff.ts";
import { compareTrees, type FileVersion } from "../../git/diff/tree-diff.ts";
import { versionAt } from "../../git/history/commit-changes.ts";
import { followFiles } from "../../git/history/moves.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import { Pace } from "../../support/pace.ts";
import type { Wiki } from "../wiki.ts";
import type { FileConflict, MergedFile } from "./conflicts.ts";
import { freeName } from "./free-name.ts";
import { type MatchedFile, matchFiles, type Trees } from "./match-files.ts";
import { mergeAll } from "./merge-commits.ts";
import { mergeFiles, writeMergedTree } from "./merge-trees.ts";
import { readSettlements } from "./settlements.ts";

/** A change that could not be made again, because the new history has changed the same thing. */
export interface LeftOut extends MatchedFile {
  readonly commit: Commit;
  /** The commit of the new history that it clashed with. */
  readonly onto: ObjectId;
}

export interface Replay {
  readonly tip: ObjectId;
  /** For each commit that was replayed, the commit that holds its changes now. */
  readonly copies: ReadonlyMap<ObjectId, ObjectId>;
  /** How many commits were made. One whose changes were all left out, or were there already, makes none. */
  readonly made: number;
  readonly leftOut: readonly LeftOut[];
}

/**
 * Makes the changes of `commits` again on top of `start`, as `git rebase` does. Only what a commit itself changed is
 * taken, so nothing of the history in `dropped` comes along. No branch moves.
 */
export async function replay(
  wiki: Wiki,
  commits: readonly Commit[],
  start: ObjectId,
  dropped: ReadonlySet<ObjectId>,
): Promise<Replay> {
  const { objects, repository } = wiki;
  const copies = new Map<ObjectId, ObjectId>();
  const leftOut: LeftOut[] = [];
  let tip = start;
  let made = 0;
  for (const commit of commits) {
    const current = objects.commit(tip).tree;
    const { merged, conflicts } = await mergeFiles(wiki, await filesToReplay(wiki, commit, current, dropped));
    const files = [...merged];
    for (const conflict of conflicts) {
      if (conflict.kind === "name") {
        files.push(...keepBothFiles(wiki, conflict, commit, current));
        continue;
      }
      // A file that was only moved, and that the new history lacks, is one that the rewrite removed.
      const wasOnlyMoved = conflict.ours?.id === conflict.base?.id;
      if (!wasOnlyMoved) leftOut.push({ ...conflict, commit, onto: tip });
    }
    const tree = await writeMergedTree(wiki, current, files);
    if (tree !== current || readSettlements(objects, commit).length > 0) {
      const { author, committer, message } = commit;
      tip = await repository.commitTree({ tree, parents: [tip], author, committer, message });
      made++;
    }
    copies.set(commit.id, tip);
  }
  return { tip, copies, made, leftOut };
}

async function filesToReplay(
  wiki: Wiki,
  commit: Commit,
  current: ObjectId,
  dropped: ReadonlySet<ObjectId>,
): Promise<MatchedFile[]> {
  const { objects } = wiki;
  const pace = new Pace();
  // A merge's own changes are those that merging its parents does not explain.
  const before = await mergeAll(wiki, commit.parents);
  const trees = {
    base: before ? objects.commit(before).tree : EMPTY_TREE,
    ours: commit.tree,
    theirs: current,
  };
  if (trees.base === trees.ours) return [];

  const moves = {
    ours: before ? await followFiles(objects, before, commit.id) : new Map(),
    theirs: await movesInDiff(objects, await compareTrees(objects, trees.base, current, pace), [], pace),
  };
  const settled = settledAgainst(wiki, commit, trees, moves.theirs, dropped);
  const files = await matchFiles(wiki, trees, moves, settled);
  return files.map(preferTheirPath);
}

/** If both sides moved a file, the new history's path wins. The merge is told that ours has not moved. */
function preferTheirPath(file: MatchedFile): MatchedFile {
  const { base, ours, theirs } = file;
  if (!base || !ours || !theirs || theirs.path === base.path) return file;
  return { ...file, base: { ...base, path: ours.path } };
}

/**
 * A commit that settles a conflict holds text from the host's old history. With that old version as the base, such
 * text does not count as the commit's own change, and so is not replayed.
 */
function settledAgainst(
  { objects }: Wiki,
  commit: Commit,
  trees: Trees,
  theirMoves: Moves,
  dropped: ReadonlySet<ObjectId>,
): MatchedFile[] {
  return readSettlements(objects, commit).flatMap(({ at, base, ours }) => {
    if (!dropped.has(at) || !base || !ours) return [];
    const path = pathAfter(theirMoves, ours);
    return {
      base: { ...base, path: ours },
      ours: versionAt(objects, trees.ours, ours),
      theirs: path === null ? null : versionAt(objects, trees.theirs, path),
    };
  });
}

/** Two different files want one name. Ours is renamed, as `plan.md` to `plan-2.md`. */
function keepBothFiles(
  { objects }: Wiki,
  conflict: Extract<FileConflict, { kind: "name" }>,
  commit: Commit,
  current: ObjectId,
): MergedFile[] {
  const freePath = freeName(objects, [commit.tree, current], conflict.path);
  const renamed = (file: FileVersion | null): FileVersion | null =>
    file && { ...file, path: freePath + file.path.slice(conflict.path.length) };
  const ours = conflict.ours.map((file) => ({ ...file, result: renamed(file.result) }));
  return [...conflict.theirs, ...ours];
}
