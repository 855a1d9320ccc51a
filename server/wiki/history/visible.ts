import type { FileChange, FileVersion } from "../../git/diff/tree-diff.ts";
import { changesOfCommit } from "../../git/history/commit-changes.ts";
import type { CommitTrees } from "../../git/history/commit-graph.ts";
import type { Objects } from "../../git/objects.ts";
import { SUBMODULE_MODE } from "../../git/tree.ts";
import type { Pace } from "../../support/pace.ts";
import { isHidden } from "../file-names.ts";
import { findSubtree } from "../snapshot.ts";

/** The part of a repository that is a wiki. */
export interface Scope {
  readonly objects: Objects;
  readonly subdir: string;
}

/** A commit as if the wiki's folder were the whole repository. No walk sees anything else. */
export function within({ objects, subdir }: Scope, commit: CommitTrees): CommitTrees {
  if (!subdir) return commit;
  const narrow = (tree: string): string => findSubtree(objects, tree, subdir);
  return { id: commit.id, tree: narrow(commit.tree), parentTrees: commit.parentTrees.map(narrow) };
}

/** A move between a hidden name and a visible one shows as an addition or a deletion. */
export function visible(changes: readonly FileChange[]): FileChange[] {
  const side = (file: FileVersion | null): FileVersion | null =>
    file && !isHidden(file.path) && file.mode !== SUBMODULE_MODE ? file : null;
  return changes
    .map(({ before, after }) => ({ before: side(before), after: side(after) }))
    .filter(({ before, after }) => before || after);
}

/** What a commit itself changed in the wiki. */
export async function findVisibleChanges(
  scope: Scope,
  commit: CommitTrees,
  pace: Pace,
): Promise<FileChange[]> {
  return visible(await changesOfCommit(scope.objects, within(scope, commit), pace));
}
