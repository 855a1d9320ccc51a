import { LRUCache } from "lru-cache";
import type { Commit } from "../../git/commit.ts";
import type { Moves } from "../../git/diff/moves-in-diff.ts";
import { versionAt } from "../../git/history/commit-changes.ts";
import { followFiles } from "../../git/history/moves.ts";
import { commitsSince } from "../../git/history/range.ts";
import { findMergeBases } from "../../git/history/walk.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import { BAREWIKI } from "../../git/user.ts";
import type { Wiki } from "../wiki.ts";
import { filesInConflict } from "./conflicts.ts";
import { type MatchedFile, matchFiles } from "./match-files.ts";
import { mergeFiles, type TreeMerge, withoutNameConflicts, writeMergedTree } from "./merge-trees.ts";
import { PUSHED_REFS } from "./peer.ts";
import { settledFiles } from "./settlements.ts";
import { findSquash, movesSinceSquash } from "./squashes.ts";

/** How many of our latest commits are searched for a version that the remote has too. */
const MAX_OWN_VERSIONS = 500;

/** The sync, the list of conflicts and each conflict's screen all ask for the same merge. */
const recent = new WeakMap<Wiki, LRUCache<string, Promise<TreeMerge>>>();

/** Works out the merge of two commits, following moves and what writers have settled. No branch moves. */
export function mergeCommits(wiki: Wiki, ours: ObjectId, theirs: ObjectId): Promise<TreeMerge> {
  const merges = recent.get(wiki) ?? new LRUCache({ max: 4, ttl: 60_000, ttlAutopurge: true });
  recent.set(wiki, merges);
  const key = ours + theirs;
  const merge = merges.get(key) ?? workOutMerge(wiki, ours, theirs);
  merges.set(key, merge);
  merge.catch(() => merges.delete(key));
  return merge;
}

async function workOutMerge(wiki: Wiki, ours: ObjectId, theirs: ObjectId): Promise<TreeMerge> {
  const { objects } = wiki;
  const common = await commonVersion(wiki, ours, theirs);
  const own = await commitsSince(objects, [theirs], ours);
  const offered = await offeredCommits(wiki, own, ours);
  const squash = common && (await findSquash(wiki, offered, common, theirs));
  const base = squash ? squash.offered : common;
  const trees = {
    base: base ? objects.commit(base).tree : EMPTY_TREE,
    ours: objects.commit(ours).tree,
    theirs: objects.commit(theirs).tree,
  };
  const movesTo = async (tip: ObjectId): Promise<Moves> =>
    base ? followFiles(objects, base, tip) : new Map();
  const moves = {
    ours: await movesTo(ours),
    theirs: squash ? await movesSinceSquash(wiki, squash, common, theirs) : await movesTo(theirs),
  };
  const files = await matchFiles(wiki, trees, moves, await settledFiles(objects, own, ours, theirs));
  return mergeFiles(
    wiki,
    files.map((file) => withNearerBase(wiki, file, offered)),
  );
}

/** The latest of our own commits that have gone to a remote's branch for pushes. */
async function offeredCommits(
  { repository, objects }: Wiki,
  own: readonly Commit[],
  ours: ObjectId,
): Promise<Commit[]> {
  const pushed = repository.refs.list(PUSHED_REFS).map(({ id }) => id);
  if (pushed.length === 0) return [];
  const unpushed = new Set((await commitsSince(objects, pushed, ours)).map(({ id }) => id));
  return own.filter(({ id }) => !unpushed.has(id)).slice(-MAX_OWN_VERSIONS);
}

/**
 * A host may take only some of the changes that we offered, and hands those back as new ones. Where its version of a file is
 * one that we offered it, it has nothing to add to what we have made of it since.
 */
function withNearerBase({ objects }: Wiki, file: MatchedFile, offered: readonly Commit[]): MatchedFile {
  const { base, ours, theirs } = file;
  if (!ours || !theirs || new Set([base?.id, ours.id, theirs.id]).size < 3) return file;
  const wasOurs = offered.some(({ tree }) => versionAt(objects, tree, ours.path)?.id === theirs.id);
  return wasOurs ? { ...file, base: { ...theirs, path: base?.path ?? theirs.path } } : file;
}

/** The version that both sides started from. Where there are several merge bases it is their merge, as in git. */
async function commonVersion(wiki: Wiki, ours: ObjectId, theirs: ObjectId): Promise<ObjectId | null> {
  const [first = null, ...others] = await findMergeBases(wiki.objects, ours, theirs);
  let common = first;
  for (const other of others) common &&= await mergeUndisputed(wiki, common, other);
  return common;
}

/** Makes a merge commit that no branch gets. A file in conflict stays as it was before either side changed it. */
export async function mergeUndisputed(wiki: Wiki, ours: ObjectId, theirs: ObjectId): Promise<ObjectId> {
  const { objects, repository } = wiki;
  const { merged, conflicts } = await workOutMerge(wiki, ours, theirs);
  const disputed = conflicts.flatMap(filesInConflict).map((file) => {
    const path = file.theirs?.path;
    return { ...file, result: file.base && path ? { ...file.base, path } : null };
  });
  // The names of the files in conflict have not been checked against the others yet.
  const { conflicts: blocked, merged: files } = withoutNameConflicts([...merged, ...disputed]);
  const cleared = blocked.flatMap(filesInConflict).map((file) => ({ ...file, result: null }));
  const tree = await writeMergedTree(wiki, objects.commit(theirs).tree, [...files, ...cleared]);
  const { date } = objects.commit(ours).committer;
  return repository.commitTree({
    tree,
    parents: [ours, theirs],
    author: { ...BAREWIKI, date },
    message: "Base",
  });
}
