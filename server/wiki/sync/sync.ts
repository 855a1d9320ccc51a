import { type MergedPath, withMergeTrailers } from "../../git/diff/merge-trailers.ts";
import { isAncestor } from "../../git/history/walk.ts";
import type { ObjectId } from "../../git/object.ts";
import { BAREWIKI } from "../../git/user.ts";
import { runGit } from "../../remote/git-program.ts";
import { pushCommit } from "../../remote/transfer.ts";
import { WikiError } from "../errors.ts";
import { fetchLargeFiles, pushLargeFiles, reportLargeFileFailure } from "../lfs/sync.ts";
import type { Wiki } from "../wiki.ts";
import type { MergedFile } from "./conflicts.ts";
import { SIDES, type Side } from "./match-files.ts";
import { mergeCommits } from "./merge-commits.ts";
import { writeMergedTree } from "./merge-trees.ts";
import { applyOldSettlement } from "./old-settlements.ts";
import { checkStaysInFolder } from "./outgoing.ts";
import {
  branchesOfHost,
  branchNames,
  checkRelated,
  fastForwardRef,
  fetchHost,
  gitOptions,
  type Host,
  keepsChangingError,
  lastSeen,
  MAX_ROUNDS,
  markSeen,
  type Peer,
  trackingRef,
} from "./peer.ts";
import { checkNotRewritten } from "./rewrites.ts";
import type { OpenConflict } from "./settle.ts";

/** Returns what stands in the way of merging `theirs` into the wiki as it is now. */
async function conflictsWith(wiki: Wiki, theirs: ObjectId): Promise<OpenConflict[]> {
  const { objects, branch } = wiki;
  const ours = branch.tip()?.id;
  if (!ours) return [];
  const needsNoMerge = (await isAncestor(objects, ours, theirs)) || (await isAncestor(objects, theirs, ours));
  if (needsNoMerge) return [];
  const { conflicts } = await mergeCommits(wiki, ours, theirs);
  return conflicts.map((conflict) => ({ conflict, commits: { ours, theirs } }));
}

/** Returns the conflicts with the remote as it was when last reached. They are worked out from the repository alone. */
export async function openConflicts(wiki: Wiki, peer: Peer): Promise<OpenConflict[]> {
  if (peer.direction === "push") return [];
  for (const branch of branchNames(peer)) {
    const theirs = lastSeen(wiki, peer.url, branch);
    const conflicts = theirs ? await conflictsWith(wiki, theirs) : [];
    if (conflicts.length > 0) return conflicts;
  }
  return [];
}

function mergeMessage(peer: Peer, parents: Record<Side, ObjectId>, files: readonly MergedFile[]): string {
  const paths: MergedPath[] = [];
  for (const file of files.filter(({ isSettled }) => isSettled)) {
    for (const side of SIDES) {
      const from = file[side]?.path;
      if (from) paths.push([parents[side], from, file.result?.path ?? null]);
    }
  }
  return withMergeTrailers(`Merge the changes from ${peer.name}`, paths);
}

/** Fast-forwards to the remote's commit, or makes a merge commit. If it returns conflicts, the merge was not made. */
async function mergeIntoWiki(wiki: Wiki, peer: Peer, theirs: ObjectId): Promise<OpenConflict[]> {
  const { repository, objects, branch } = wiki;
  // This also works out the merge, and caches it, before the branch's queue is entered. So saves don't wait for it.
  for (const open of await conflictsWith(wiki, theirs)) await applyOldSettlement(wiki, open);

  let conflicts: OpenConflict[] = [];
  await branch.moveTo(async (tip) => {
    conflicts = [];
    if (!tip || (await isAncestor(objects, tip.id, theirs))) return theirs;
    if (await isAncestor(objects, theirs, tip.id)) return null;
    const merge = await mergeCommits(wiki, tip.id, theirs);
    conflicts = merge.conflicts.map((conflict) => ({ conflict, commits: { ours: tip.id, theirs } }));
    if (conflicts.length > 0) return null;
    return repository.commitTree({
      tree: await writeMergedTree(wiki, objects.commit(theirs).tree, merge.merged),
      parents: [tip.id, theirs],
      author: BAREWIKI,
      message: mergeMessage(peer, { ours: tip.id, theirs }, merge.merged),
    });
  });
  return conflicts;
}

/** Throws unless the wiki can sync with what the host has, and then records what that is. */
async function checkAndRecordHost(wiki: Wiki, peer: Peer, host: Host): Promise<void> {
  await checkNotRewritten(wiki, peer, host);
  if (!host.main.tip && (peer.direction === "pull" || host.push)) {
    throw new WikiError("NOT_FOUND", `The remote has no branch “${peer.branch}”. Set the right one.`);
  }
  for (const branch of branchesOfHost(host)) {
    if (!branch.tip) continue;
    await checkRelated(wiki, branch);
    await markSeen(wiki, peer.url, branch.name, branch.tip);
  }
}

/** Pushes the wiki's commits. Returns false if the host has moved on, so that it must be fetched again. */
async function push(wiki: Wiki, peer: Peer, host: Host, signal?: AbortSignal): Promise<boolean> {
  const { objects } = wiki;
  const ours = wiki.branch.tip();
  const target = host.push ?? host.main;
  if (!ours) return true;
  const hasNothingToOffer = host.push && host.main.tip && objects.commit(host.main.tip).tree === ours.tree;
  // A push branch that still exists is brought up to date, or it would offer an edit that has been undone.
  if (hasNothingToOffer && (!target.tip || ours.id === host.main.tip)) return true;
  if (target.tip && !(await isAncestor(objects, target.tip, ours.id))) {
    throw new WikiError(
      "CONFLICT",
      "The remote has changes that the wiki lacks, and it is set to push only. Set it to both, so that they are merged.",
    );
  }
  await checkStaysInFolder(wiki, host, ours.id);
  await pushLargeFiles(wiki, peer.url, { ours: ours.id, theirs: target.tip ?? host.main.tip }, signal);
  if (ours.id === target.tip) return true;
  const update = { from: target.tip, to: ours.id };
  if (!(await pushCommit(peer.url, target.name, update, gitOptions(wiki, signal)))) return false;
  await markSeen(wiki, peer.url, target.name, ours.id);
  await fastForwardRef(wiki, trackingRef(wiki, peer, target.name), ours.id);
  return true;
}

/** One exchange with a remote. It never forces or rewrites. If there are conflicts, nothing is pushed. */
export async function syncWith(wiki: Wiki, peer: Peer, signal?: AbortSignal): Promise<OpenConflict[]> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const host = await fetchHost(wiki, peer, signal);
    await checkAndRecordHost(wiki, peer, host);
    const pulled = peer.direction === "push" ? [] : branchesOfHost(host);
    for (const { tip } of pulled) {
      if (!tip) continue;
      await fetchLargeFiles(wiki, peer.url, tip, signal);
      const conflicts = await mergeIntoWiki(wiki, peer, tip);
      if (conflicts.length > 0) return conflicts;
    }
    const isDone = peer.direction === "pull" || (await push(wiki, peer, host, signal));
    if (isDone) {
      reportLargeFileFailure(wiki, peer.url);
      return [];
    }
  }
  throw keepsChangingError();
}

/** Counts the commits that only we have, and that only the remote had when it was last reached. Null before that. */
export async function distanceFrom(
  wiki: Wiki,
  peer: Peer,
): Promise<{ ahead: number; behind: number } | null> {
  const ours = wiki.tip().id;
  const theirs = lastSeen(wiki, peer.url, peer.branch);
  if (!ours || !theirs) return null;
  const range = `${ours}...${theirs}`;
  const counts = await runGit(["rev-list", "--left-right", "--count", range, "--"], gitOptions(wiki));
  const [ahead = 0, behind = 0] = counts.split("\t").map(Number);
  return { ahead, behind };
}
