import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { sameContent } from "../../git/history/commit-changes.ts";
import type { ObjectId } from "../../git/object.ts";
import type { TreeChange } from "../../git/tree-builder.ts";
import { Pace } from "../../support/pace.ts";
import { mergeTexts } from "../merge-texts.ts";
import { textIfAny } from "../page-text.ts";
import type { Wiki } from "../wiki.ts";
import { type FileConflict, filesInConflict, findNameConflicts, type MergedFile } from "./conflicts.ts";
import type { MatchedFile } from "./match-files.ts";
import { storeText } from "./store-text.ts";

export interface TreeMerge {
  /** The files that are in no conflict. */
  readonly merged: readonly MergedFile[];
  readonly conflicts: readonly FileConflict[];
}

/** False for a symlink or a submodule. */
export function isPlainFile({ mode }: FileVersion): boolean {
  return mode.startsWith("100");
}

/** Returns the merged blob, or null if the two versions can't be merged. */
async function mergeContent(
  wiki: Wiki,
  base: FileVersion | null,
  ours: FileVersion,
  theirs: FileVersion,
): Promise<ObjectId | null> {
  if (ours.id === theirs.id || base?.id === theirs.id) return ours.id;
  if (base?.id === ours.id) return theirs.id;
  if (![ours, theirs, base ?? ours].every(isPlainFile)) return null;
  const baseText = base && textIfAny(wiki, base);
  if (base && baseText === null) return null;
  const ourText = textIfAny(wiki, ours);
  const theirText = textIfAny(wiki, theirs);
  if (ourText === null || theirText === null) return null;
  const { text, clashes } = await mergeTexts({
    path: ours.path,
    base: baseText,
    ours: ourText,
    theirs: theirText,
  });
  return clashes.length > 0 ? null : storeText(wiki, ours, text);
}

async function mergeFile(wiki: Wiki, file: MatchedFile): Promise<MergedFile | FileConflict> {
  const { base, ours, theirs } = file;
  if (!ours || !theirs) {
    const kept = ours ?? theirs;
    if (!base || !kept) return { ...file, result: kept };
    const isUntouched = kept.path === base.path && sameContent(base, kept);
    return isUntouched ? { ...file, result: null } : { ...file, kind: "deleted", path: kept.path };
  }

  const path = ours.path === base?.path ? theirs.path : ours.path;
  if (path !== theirs.path && theirs.path !== base?.path) return { ...file, kind: "moved", path };
  const id = await mergeContent(wiki, base, ours, theirs);
  if (id === null) return { ...file, kind: "changed", path: ours.path };
  const hasTheirMode = ours.mode === base?.mode || (!isPlainFile(theirs) && id !== ours.id);
  return { ...file, result: { path, id, mode: hasTheirMode ? theirs.mode : ours.mode } };
}

/** Merges each file with the merge that a save uses, and then checks that no two results want the same name. */
export async function mergeFiles(wiki: Wiki, files: readonly MatchedFile[]): Promise<TreeMerge> {
  const pace = new Pace();
  const merged: MergedFile[] = [];
  const conflicts: FileConflict[] = [];
  for (const file of files) {
    const outcome = await mergeFile(wiki, file);
    if ("kind" in outcome) conflicts.push(outcome);
    else merged.push(outcome);
    if (pace.due) await pace.rest();
  }
  const named = withoutNameConflicts(merged);
  return { merged: named.merged, conflicts: [...conflicts, ...named.conflicts] };
}

/** Takes out the files that want the same name, and returns those as conflicts. */
export function withoutNameConflicts(files: readonly MergedFile[]): TreeMerge {
  const conflicts = findNameConflicts(files);
  const inConflict = new Set(conflicts.flatMap(filesInConflict));
  return { merged: files.filter((file) => !inConflict.has(file)), conflicts };
}

/**
 * Writes the tree that has the result of each file. It starts from `theirs`, because a remote may have names
 * that the wiki would refuse to create.
 */
export function writeMergedTree(
  wiki: Wiki,
  theirs: ObjectId,
  files: readonly MergedFile[],
): Promise<ObjectId> {
  const removals: TreeChange[] = [];
  const additions: TreeChange[] = [];
  for (const { theirs: old, result } of files) {
    if (old?.path === result?.path && sameContent(old, result)) continue;
    if (old) removals.push({ path: old.path, delete: true });
    if (result) additions.push(putFile(result));
  }
  return wiki.repository.makeTree(theirs, [...removals, ...additions], { portable: false, lookalikes: true });
}

export function putFile({ path, id, mode }: FileVersion): TreeChange {
  // Very old repositories have a mode that git no longer writes.
  return { path, blob: id, mode: mode.replace("100664", "100644") };
}
