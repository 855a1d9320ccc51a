import type { Commit } from "../git/commit.ts";
import { changesOfCommit, diffWithRenames, isRename } from "../git/commit-changes.ts";
import { type CommitTrees, commitsInOrder, treesOf } from "../git/commit-graph.ts";
import { changesOfPath } from "../git/log.ts";
import type { PathEntry } from "../git/lookup.ts";
import { EMPTY_TREE } from "../git/object.ts";
import { Pace } from "../git/pace.ts";
import type { FileChange, FileVersion } from "../git/tree-diff.ts";
import { isHidden, newPagePath } from "./file-names.ts";
import { type Snapshot, subtreeOf } from "./snapshot.ts";
import type { Wiki } from "./wiki.ts";

/** One commit in the history of a file. */
export interface Revision extends FileChange {
  readonly commit: Commit;
}

/** One commit, with what it changed in the wiki. */
export interface Changeset {
  readonly commit: Commit;
  readonly changes: readonly FileChange[];
}

const MAX_MOVES = 20;

/** A commit as if the wiki's folder were the whole repository. No walk here sees anything else. */
function within(wiki: Wiki, commit: CommitTrees): CommitTrees {
  if (!wiki.subdir) return commit;
  const narrow = (tree: string): string => subtreeOf(wiki.objects, tree, wiki.subdir);
  return { id: commit.id, tree: narrow(commit.tree), parentTrees: commit.parentTrees.map(narrow) };
}

async function* commitsOf(wiki: Wiki, snapshot: Snapshot, pace: Pace): AsyncGenerator<CommitTrees> {
  if (!snapshot.commit) return;
  for await (const commit of commitsInOrder(wiki.objects, snapshot.id, pace)) yield within(wiki, commit);
}

/** A move between a hidden name and a visible one shows as an addition or a deletion. */
function visible(changes: readonly FileChange[]): FileChange[] {
  const side = (file: FileVersion | null): FileVersion | null =>
    file && !isHidden(file.path) && file.mode !== "160000" ? file : null;
  return changes
    .map(({ before, after }) => ({ before: side(before), after: side(after) }))
    .filter(({ before, after }) => before || after);
}

/** The commits up to `snapshot` that changed a file, newest first and through renames. */
export async function* historyOf(
  wiki: Wiki,
  snapshot: Snapshot,
  path: string,
  signal?: AbortSignal,
): AsyncGenerator<Revision> {
  if (isHidden(path)) return;
  const pace = new Pace(signal);
  for await (const found of changesOfPath(wiki.objects, commitsOf(wiki, snapshot, pace), path, pace)) {
    for (const change of visible([found])) yield { commit: wiki.objects.commit(found.commit), ...change };
  }
}

/** The commits up to `snapshot` that changed anything in the wiki, newest first. */
export async function* recentChanges(
  wiki: Wiki,
  snapshot: Snapshot,
  signal?: AbortSignal,
): AsyncGenerator<Changeset> {
  const pace = new Pace(signal);
  for await (const commit of commitsOf(wiki, snapshot, pace)) {
    const changes = visible(await changesOfCommit(wiki.objects, commit, pace));
    if (changes.length > 0) yield { commit: wiki.objects.commit(commit.id), changes };
  }
}

/** How `snapshot` differs from its first parent. For a merge, that is all that it brought in. */
export async function changesIn(wiki: Wiki, snapshot: Snapshot): Promise<FileChange[]> {
  const { tree, parentTrees } = within(wiki, treesOf(wiki.objects, snapshot.id));
  return visible(await diffWithRenames(wiki.objects, parentTrees[0] ?? EMPTY_TREE, tree, new Pace()));
}

/** Items `from` up to `from + count`, and whether more follow. It asks for no more than that. */
export async function sliceOf<T>(
  items: AsyncIterable<T>,
  from: number,
  count: number,
): Promise<{ items: T[]; more: boolean }> {
  const taken: T[] = [];
  let index = 0;
  for await (const item of items) {
    if (taken.length === count) return { items: taken, more: true };
    if (index++ >= from) taken.push(item);
  }
  return { items: taken, more: false };
}

export async function lastChange(
  wiki: Wiki,
  snapshot: Snapshot,
  path: string,
  signal?: AbortSignal,
): Promise<Revision | null> {
  for await (const revision of historyOf(wiki, snapshot, path, signal)) return revision;
  return null;
}

/** The path whose history an address means: the file that is there, else the one that is likely to have been. */
export function pathInHistory(snapshot: Snapshot, address: string): string {
  return (
    snapshot.locate(address)?.path ??
    (/\.(png|jpe?g|gif|webp|svg|pdf|zip|txt)$/i.test(address) ? address : newPagePath(address))
  );
}

/** Where the file that was at `path` has been moved to; null if it was deleted, or never there. */
export async function movedTo(
  wiki: Wiki,
  snapshot: Snapshot,
  path: string,
  signal?: AbortSignal,
): Promise<PathEntry | null> {
  let current = path;
  for (let moves = 0; moves < MAX_MOVES; moves++) {
    const change = await lastChange(wiki, snapshot, current, signal);
    if (!change || !isRename(change)) return null;
    current = change.after.path;
    const file = snapshot.file(current);
    if (file) return file;
  }
  return null;
}

/** The file that is at `path` in `known`, as it is in `other`, where it may have another name. */
export async function versionIn(
  wiki: Wiki,
  known: Snapshot,
  path: string,
  other: Snapshot,
): Promise<PathEntry | null> {
  const same = other.file(path);
  if (same) return same;
  for await (const revision of historyOf(wiki, known, path)) {
    const earlier = isRename(revision) ? other.file(revision.before.path) : null;
    if (earlier) return earlier;
  }
  return movedTo(wiki, other, path);
}
