import { unlessUnreadable } from "../../git/errors.ts";
import { isRename } from "../../git/history/commit-changes.ts";
import { isObjectId, type ObjectId } from "../../git/object.ts";
import { takeSlice } from "../slice.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { fileHistory, type Revision } from "./history.ts";

// A forced push can take the commit that a change was based on out of the wiki's history. Such a commit is never
// used as a base. It may hold a purged secret or belong to another branch, and someone could guess its text and learn
// from the merge whether the guess was right. Its stand-in is a commit of the history that has the same files.

/** For each path, the blob that a person saw there; null where they saw no file. */
export type SeenFiles = ReadonlyMap<string, ObjectId | null>;

const MAX_REVISIONS = 200;

/** Yields the commits that changed what is at `path`, newest first, whichever file had that name at the time. */
async function* historyOfName(wiki: Wiki, from: Snapshot, path: string): AsyncGenerator<Revision> {
  for await (const revision of fileHistory(wiki, from, path)) {
    yield revision;
    if (isRename(revision) && revision.after.path === path) {
      // `fileHistory` would follow the file to its old name from here. This stays with the name.
      const parent = wiki.snapshotAt(revision.commit.parents[0] ?? null);
      yield* historyOfName(wiki, parent, path);
      return;
    }
  }
}

async function latestRevisions(wiki: Wiki, tip: Snapshot, path: string): Promise<Revision[]> {
  const { items } = await takeSlice(historyOfName(wiki, tip, path), 0, MAX_REVISIONS);
  return items;
}

function blobAt(snapshot: Snapshot, path: string): ObjectId | null {
  return snapshot.file(path)?.id ?? null;
}

function blobsAt(snapshot: Snapshot, paths: readonly string[]): Map<string, ObjectId | null> {
  return new Map(paths.map((path) => [path, blobAt(snapshot, path)]));
}

/** Returns a version in the wiki's history that has all these files as they were seen, or null if there is none. */
export async function findVersionWith(wiki: Wiki, seen: SeenFiles): Promise<Snapshot | null> {
  const tip = wiki.tip();
  const files = [...seen];
  const matches = (snapshot: Snapshot): boolean =>
    files.every(([path, blob]) => blobAt(snapshot, path) === blob);
  if (matches(tip)) return tip;

  // If a version matches, then so does the parent of some commit that changed one of the files that now differ.
  for (const [path, blob] of files) {
    if (blobAt(tip, path) === blob) continue;
    for (const { commit } of await latestRevisions(wiki, tip, path)) {
      const parents = commit.parents.length > 0 ? commit.parents : [null];
      const found = parents.map((parent) => wiki.snapshotAt(parent)).find(matches);
      if (found) return found;
    }
  }
  return null;
}

/** True if the wiki's history shows that blob at `path`, now or among its recent versions. */
async function isPublished(wiki: Wiki, path: string, blob: ObjectId): Promise<boolean> {
  const tip = wiki.tip();
  if (blobAt(tip, path) === blob) return true;
  const revisions = await latestRevisions(wiki, tip, path);
  return revisions.some(({ before }) => before?.id === blob);
}

/**
 * Returns a version in the wiki's history that has the same files at `paths` as `commit`, which is outside it. Null
 * if there is none, or if the repository no longer has `commit`. That must be a whole id, so that it can't be guessed.
 * A file whose content the wiki has never shown counts as absent, so the result gives nothing away about it.
 */
export async function findStandIn(
  wiki: Wiki,
  commit: string,
  paths: readonly string[],
): Promise<Snapshot | null> {
  if (!isObjectId(commit)) return null;
  if ((await wiki.repository.resolve(commit)) !== commit) return null;
  const blobs = unlessUnreadable(() => blobsAt(wiki.snapshotAt(commit), paths));
  if (!blobs) return null;
  for (const [path, blob] of blobs) {
    if (blob && !(await isPublished(wiki, path, blob))) blobs.set(path, null);
  }
  return findVersionWith(wiki, blobs);
}

/**
 * Returns the version on which to base a change to `paths`: `revision` itself if it is in the wiki's history, or else
 * a stand-in, or else null. `blob` is what the person saw at the first path. With it, a stand-in can be found even
 * after git has pruned the commit.
 */
export async function findBase(
  wiki: Wiki,
  revision: string,
  paths: readonly string[],
  blob?: ObjectId | null,
): Promise<Snapshot | null> {
  const base = await wiki.find(revision);
  if (base) return base;
  if (blob === undefined) return findStandIn(wiki, revision, paths);
  return findVersionWith(wiki, new Map(paths.slice(0, 1).map((path) => [path, blob])));
}

/** True if another file was at `path` before the one that is there now. A draft for that path may be for either. */
export async function isNameReused(wiki: Wiki, path: string): Promise<boolean> {
  const tip = wiki.tip();
  if (!tip.file(path)) return false;
  const revisions = await latestRevisions(wiki, tip, path);
  return revisions.some(({ before, after }) => before?.path === path && after?.path !== path);
}
