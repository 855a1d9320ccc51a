import { unlessUnreadable } from "../../git/errors.ts";
import { isRename } from "../../git/history/commit-changes.ts";
import { isObjectId, type ObjectId } from "../../git/object.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { fileHistory, type Revision, takeSlice } from "./history.ts";

// A forced push can take the commit that a change was based on out of the wiki's history. Such a commit is never
// used as a base: it may hold a purged secret or belong to another branch, and a merge against it would tell which
// guesses at its text are right. A commit of the history in which the same files are the same stands in for it.

/** For each path, the blob that a person saw there; null where they saw no file. */
export type SeenFiles = ReadonlyMap<string, ObjectId | null>;

const MAX_REVISIONS = 200;

/** The commits that changed what is at `path`, newest first, whichever file had that name at the time. */
async function* historyOfName(wiki: Wiki, from: Snapshot, path: string): AsyncGenerator<Revision> {
  for await (const revision of fileHistory(wiki, from, path)) {
    yield revision;
    if (isRename(revision) && revision.after.path === path)
      return yield* historyOfName(wiki, wiki.snapshotAt(revision.commit.parents[0] ?? null), path);
  }
}

async function recentRevisions(wiki: Wiki, tip: Snapshot, path: string): Promise<Revision[]> {
  return (await takeSlice(historyOfName(wiki, tip, path), 0, MAX_REVISIONS)).items;
}

function blobAt(snapshot: Snapshot, path: string): ObjectId | null {
  return snapshot.file(path)?.id ?? null;
}

/** A version in the wiki's history that has all these files as they were seen; null if there is none. */
export async function findVersionWith(wiki: Wiki, seen: SeenFiles): Promise<Snapshot | null> {
  const tip = wiki.tip();
  const files = [...seen];
  const matches = (snapshot: Snapshot): boolean =>
    files.every(([path, blob]) => blobAt(snapshot, path) === blob);
  if (matches(tip)) return tip;

  // If there is such a version, it lasted until one of the files that differ now was changed.
  for (const [path, blob] of files) {
    if (blobAt(tip, path) === blob) continue;
    for (const { commit } of await recentRevisions(wiki, tip, path)) {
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
  return (await recentRevisions(wiki, tip, path)).some(({ before }) => before?.id === blob);
}

/**
 * A stand-in for a commit outside the wiki's history, as far as `paths` go. Null unless the repository still holds
 * the commit. Only its whole id will do, so that none can be found by guessing. A file whose content the wiki does
 * not show counts as absent, so the answer says nothing about it.
 */
export async function findStandIn(
  wiki: Wiki,
  commit: string,
  paths: readonly string[],
): Promise<Snapshot | null> {
  if (!isObjectId(commit) || (await wiki.repository.resolve(commit)) !== commit) return null;
  const blobs = unlessUnreadable(() => {
    const lost = wiki.snapshotAt(commit);
    return new Map(paths.map((path) => [path, blobAt(lost, path)]));
  });
  if (!blobs) return null;
  for (const [path, blob] of blobs) {
    if (blob && !(await isPublished(wiki, path, blob))) blobs.set(path, null);
  }
  return findVersionWith(wiki, blobs);
}

/**
 * The version to base a change to `paths` on: `revision` itself while it is in the wiki's history, else a stand-in,
 * else null. `blob` is what the person saw at the first path. It works even once the commit has been pruned.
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

/** True if the file at `path` is not the first of that name, so a text written for the name may be another's. */
export async function isNameReused(wiki: Wiki, path: string): Promise<boolean> {
  const tip = wiki.tip();
  if (!tip.file(path)) return false;
  const revisions = await recentRevisions(wiki, tip, path);
  return revisions.some(({ before, after }) => before?.path === path && after?.path !== path);
}
