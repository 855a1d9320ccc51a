import { movesOutOf } from "../../catalog/history.ts";
import { isRename, versionAt } from "../../git/history/commit-changes.ts";
import { type CommitTrees, treesOf } from "../../git/history/commit-graph.ts";
import { walkCommits } from "../../git/history/walk.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { Pace } from "../../git/pace.ts";
import { PAGE_EXTENSIONS } from "../file-names.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { historyOf, lastChange } from "./history.ts";
import { visibleChangesOf, within } from "./visible.ts";

// Where a file was, or has gone, in another version of the wiki.

const MAX_MOVES = 20;
/** Behind this many commits, a move is noticed only if the old name is still free. */
const MAX_COMMITS_SINCE = 2000;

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
  const last = await lastChange(wiki, snapshot, paths, signal);
  return (last?.before ?? last?.after)?.path ?? null;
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
    const moves = (await visibleChangesOf({ objects, subdir: "" }, commit, pace)).filter(isRename);
    current = moves.find(({ before }) => before.path === current)?.after.path ?? current;
  }
  return versionAt(objects, tip.root, current)
    ? current
    : ((await movedTo(wiki, tip, current))?.path ?? null);
}

/** Where a folder that is gone has been moved to, as far as the catalog can tell. */
export async function folderMovedTo(
  wiki: Wiki,
  snapshot: Snapshot,
  folder: string,
): Promise<PathEntry | null> {
  await wiki.catalog.ready("history", 500);
  for (const path of wiki.catalog.read("history", (sql) => movesOutOf(sql, folder)) ?? []) {
    const inside = path.slice(folder.length);
    const now = (await movedTo(wiki, snapshot, path))?.path;
    if (now?.endsWith(inside)) return snapshot.folder(now.slice(0, -inside.length));
  }
  return null;
}
