import { findMovesFromFolder } from "../../catalog/history.ts";
import { isRename, versionAt } from "../../git/history/commit-changes.ts";
import { followFile } from "../../git/history/moves.ts";
import type { PathEntry } from "../../git/lookup.ts";
import { joinPath, pathInside } from "../../git/paths.ts";
import { isHidden, PAGE_EXTENSIONS } from "../file-names.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { fileHistory, lastChange } from "./history.ts";

// Where a file was, or has gone, in another version of the wiki.

const MAX_MOVES = 20;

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
  for await (const { after } of fileHistory(wiki, known, path)) {
    const file = after && other.file(after.path);
    if (file && file.id === after.id) return file;
  }
  return namesake ?? movedTo(wiki, other, path);
}

/**
 * Where the file at `path` in `base` is in the later `tip`. Null if it was deleted, or moved out of the wiki.
 * A different file that has taken its name does not count as this one.
 */
export async function pathSince(
  wiki: Wiki,
  base: Snapshot,
  tip: Snapshot,
  path: string,
): Promise<string | null> {
  if (!base.commit || !tip.commit) return null;
  const { objects, subdir } = wiki;
  const followed = await followFile(objects, base.id, tip.id, joinPath(subdir, path));
  const now = followed === null ? null : pathInside(subdir, followed);
  if (now === null || isHidden(now)) return null;
  if (versionAt(objects, tip.root, now)) return now;
  // The history that `base` belongs to was rewritten, so only the name is left to go by.
  return (await movedTo(wiki, tip, now))?.path ?? null;
}

/** Where a folder that is gone has been moved to, as far as the catalog can tell. */
export async function folderMovedTo(
  wiki: Wiki,
  snapshot: Snapshot,
  folder: string,
): Promise<PathEntry | null> {
  await wiki.catalog.ready("history", 500);
  for (const path of wiki.catalog.read("history", (sql) => findMovesFromFolder(sql, folder)) ?? []) {
    const inside = path.slice(folder.length);
    const now = (await movedTo(wiki, snapshot, path))?.path;
    if (now?.endsWith(inside)) return snapshot.folder(now.slice(0, -inside.length));
  }
  return null;
}
