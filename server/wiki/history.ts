import type { Commit } from "../git/commit.ts";
import { changesOfCommit, diffWithRenames, isRename, versionAt } from "../git/commit-changes.ts";
import { type CommitTrees, commitsInOrder, treesOf } from "../git/commit-graph.ts";
import { changesOfPath } from "../git/log.ts";
import type { PathEntry } from "../git/lookup.ts";
import { EMPTY_TREE } from "../git/object.ts";
import { Pace } from "../git/pace.ts";
import type { FileChange, FileVersion } from "../git/tree-diff.ts";
import { walkCommits } from "../git/walk.ts";
import { isHidden, PAGE_EXTENSIONS } from "./file-names.ts";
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
/** Behind this many commits, a move is noticed only if the old name is still free. */
const MAX_COMMITS_SINCE = 2000;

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
  path: string | readonly string[],
  signal?: AbortSignal,
): AsyncGenerator<Revision> {
  const paths = [path].flat().filter((name) => !isHidden(name));
  if (paths.length === 0) return;
  const pace = new Pace(signal);
  for await (const found of changesOfPath(wiki.objects, commitsOf(wiki, snapshot, pace), paths, pace)) {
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

/** The path that an address means: the file that is there, else the one that was there last. Null if none ever was. */
export async function pathInHistory(
  wiki: Wiki,
  snapshot: Snapshot,
  address: string,
  signal?: AbortSignal,
): Promise<string | null> {
  const file = snapshot.locate(address);
  if (file) return file.path;
  const paths = [address, ...[...PAGE_EXTENSIONS, ".MD"].map((extension) => address + extension)];
  for await (const { before, after } of historyOf(wiki, snapshot, paths, signal))
    return (before ?? after)?.path ?? null;
  return null;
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

/** The file that is at `path` in `known`, as it is in `other`, where its name may be another file's. */
export async function versionIn(
  wiki: Wiki,
  known: Snapshot,
  path: string,
  other: Snapshot,
): Promise<PathEntry | null> {
  const namesake = other.file(path);
  if (namesake && namesake.id === known.file(path)?.id) return namesake;
  for await (const { after } of historyOf(wiki, known, path)) {
    const file = after && other.file(after.path);
    if (file && file.id === after.id) return file;
  }
  return namesake ?? movedTo(wiki, other, path);
}

/** Where the file at `path` in `base` is in the later `tip`, even if another has taken its name. Null if deleted. */
export async function pathSince(
  wiki: Wiki,
  base: Snapshot,
  tip: Snapshot,
  path: string,
): Promise<string | null> {
  const { objects } = wiki;
  const pace = new Pace();
  const since: CommitTrees[] = [];
  for await (const { id } of walkCommits(objects, tip.id, {})) {
    if (id === base.id || since.length === MAX_COMMITS_SINCE) break;
    since.push(within(wiki, treesOf(objects, id)));
  }
  let current = path;
  for (const commit of since.reverse()) {
    const has = (tree: string): boolean => versionAt(objects, tree, current) !== null;
    if (pace.due) await pace.rest();
    if (has(commit.tree) || !commit.parentTrees.every(has)) continue;
    const moves = visible(await changesOfCommit(objects, commit, pace)).filter(isRename);
    current = moves.find(({ before }) => before.path === current)?.after.path ?? current;
  }
  return versionAt(objects, tip.root, current)
    ? current
    : ((await movedTo(wiki, tip, current))?.path ?? null);
}
