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

/** The version in the wiki's history that has the page as it was seen. Null if a forced push has left none. */
export async function findSeenVersion(
  wiki: Wiki,
  { address, base, blob }: SeenPage,
): Promise<Snapshot | null> {
  if (!base) return wiki.snapshotAt(null);
  const found = await wiki.find(base);
  if (found) return found;
  const path = await pathInHistory(wiki, wiki.tip(), address);
  if (path !== null) return findBase(wiki, base, [path], blob);
  // The history has no page of that name, so only someone who saw none can have seen one of its versions.
  return blob ? null : findBase(wiki, base, [], blob);
}

/** The file at `path` in `base` as it is in `tip`, through any moves. Null if it has been deleted. */
export async function fileSince(
  wiki: Wiki,
  base: Snapshot,
  tip: Snapshot,
  path: string,
): Promise<PathEntry | null> {
  const namesake = tip.file(path);
  if (namesake?.id === base.file(path)?.id) return namesake;
  const now = tip.commit && (await pathSince(wiki, base, tip, path));
  return now ? tip.file(now) : null;
}

/**
 * Follows a page whose seen version is no longer in the history, so that only its name is left to go by. Null if
 * it has been deleted, or if several pages have had the name and it can't be told which one is meant.
 */
export async function followName(wiki: Wiki, tip: Snapshot, address: string): Promise<PathEntry | null> {
  const path = await pathInHistory(wiki, tip, address);
  if (path === null || (await isNameReused(wiki, path))) return null;
  return tip.file(path) ?? movedTo(wiki, tip, path);
}
