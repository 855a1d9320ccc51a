import type { Pace } from "../../support/pace.ts";
import { declaredRenames } from "../diff/rename-trailers.ts";
import { detectRenames } from "../diff/renames.ts";
import { changedPath, compareTrees, type FileChange, type FileVersion } from "../diff/tree-diff.ts";
import { findEntry } from "../lookup.ts";
import { EMPTY_TREE, type ObjectId } from "../object.ts";
import type { Objects } from "../objects.ts";
import type { CommitTrees } from "./commit-graph.ts";

/** Returns the file at `path` in a tree. Null if there is nothing, or a folder. */
export function versionAt(objects: Objects, tree: ObjectId, path: string): FileVersion | null {
  const entry = findEntry(objects, tree, path);
  return entry && entry.kind !== "folder" ? { path, mode: entry.mode, id: entry.id } : null;
}

export function sameContent(a: FileVersion | null, b: FileVersion | null): boolean {
  return a?.id === b?.id && a?.mode === b?.mode;
}

export async function diffWithRenames(
  objects: Objects,
  from: ObjectId,
  to: ObjectId,
  pace: Pace,
): Promise<FileChange[]> {
  return detectRenames(objects, await compareTrees(objects, from, to, pace), pace);
}

/** Compares a commit with its first parent, with the renames that the commit declares as well as those that are found. */
export async function diffAgainstParent(
  objects: Objects,
  commit: CommitTrees,
  pace: Pace,
): Promise<FileChange[]> {
  const changes = await compareTrees(objects, commit.parentTrees[0] ?? EMPTY_TREE, commit.tree, pace);
  return detectRenames(objects, changes, pace, () => declaredRenames(objects.commit(commit.id).message));
}

/**
 * What a commit itself changed. For a merge that is only the files that differ from all its parents: the rest
 * is the work of the commits that it merged. Such a file's `before` is its version in the first parent, unless
 * some parent knows it under another name.
 */
export async function changesOfCommit(
  objects: Objects,
  commit: CommitTrees,
  pace: Pace,
): Promise<FileChange[]> {
  const [first = EMPTY_TREE, ...others] = commit.parentTrees;
  if (others.length === 0) return diffAgainstParent(objects, commit, pace);

  let own: FileChange[] = [];
  for (const change of await compareTrees(objects, first, commit.tree, pace)) {
    const inherited = others.some((tree) =>
      sameContent(versionAt(objects, tree, changedPath(change)), change.after),
    );
    if (!inherited) own.push(change);
    if (pace.due) await pace.rest();
  }
  for (const tree of commit.parentTrees) {
    if (own.every(({ after }) => !after || versionAt(objects, tree, after.path))) continue;
    const renames = (await diffWithRenames(objects, tree, commit.tree, pace)).filter(isRename);
    const byPath = new Map(renames.map((rename) => [changedPath(rename), rename]));
    own = own.map((change) => {
      if (isRename(change)) return change;
      return byPath.get(changedPath(change)) ?? change;
    });
  }
  return own;
}

export function isRename(change: FileChange): change is { before: FileVersion; after: FileVersion } {
  return change.before !== null && change.after !== null && change.before.path !== change.after.path;
}
