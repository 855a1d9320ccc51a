import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { versionAt } from "../../git/history/commit-changes.ts";
import type { PathEntry } from "../../git/lookup.ts";
import type { ObjectId } from "../../git/object.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { movedTo, pathInHistory, pathSince } from "./follow-moves.ts";
import { findBase, isNameReused } from "./lost-base.ts";

/** The page that a text was written for, as its writer saw it. */
export interface SeenPage {
  readonly address: string;
  /** The commit that they saw; "" for none. */
  readonly base: string;
  /** The page's blob in that commit. Null if the page was new, and undefined if that is not known. */
  readonly blob?: ObjectId | null;
}

/** Returns a version in the wiki's history that has the page as it was seen. Null if a forced push has left none. */
export async function findSeenVersion(
  wiki: Wiki,
  { address, base, blob }: SeenPage,
): Promise<Snapshot | null> {
  if (!base) return wiki.snapshotAt(null);
  const found = await wiki.find(base);
  if (found) return found;
  const path = await pathInHistory(wiki, wiki.tip(), address);
  if (path !== null) return findBase(wiki, base, [path], blob);
  // The history never had a page of that name. If the writer saw one, no version matches what they saw.
  return blob ? null : findBase(wiki, base, [], blob);
}

/** Returns the file that is at `path` in `base`, as it is in `tip`, following any moves. Null if it has been deleted. */
export async function versionSince(
  wiki: Wiki,
  base: Snapshot,
  tip: Snapshot,
  path: string,
): Promise<FileVersion | null> {
  const atSamePath = versionAt(wiki.objects, tip.root, path);
  if (atSamePath?.id === versionAt(wiki.objects, base.root, path)?.id) return atSamePath;
  const pathNow = await pathSince(wiki, base, tip, path);
  return pathNow === null ? null : versionAt(wiki.objects, tip.root, pathNow);
}

/** As `versionSince`, but if the file is a symlink, it returns the symlink's target. */
export async function fileSince(
  wiki: Wiki,
  base: Snapshot,
  tip: Snapshot,
  path: string,
): Promise<PathEntry | null> {
  const version = await versionSince(wiki, base, tip, path);
  return version ? tip.file(version.path) : null;
}

/**
 * Finds a page by its name alone, following any moves, for when the version that was seen has left the history.
 * Returns null if the page has been deleted, or if several pages have had the name, so that any of them may be meant.
 */
export async function followName(wiki: Wiki, tip: Snapshot, address: string): Promise<PathEntry | null> {
  const path = await pathInHistory(wiki, tip, address);
  if (path === null || (await isNameReused(wiki, path))) return null;
  return tip.file(path) ?? movedTo(wiki, tip, path);
}
