import type { Commit } from "../../git/commit.ts";
import { commitsSince } from "../../git/history/range.ts";
import type { ObjectId } from "../../git/object.ts";
import { WikiError } from "../errors.ts";
import { fetchLargeFiles } from "../lfs/sync.ts";
import type { Wiki } from "../wiki.ts";
import { droppedCommits, setDroppedCommits } from "./dropped.ts";
import {
  acceptHost,
  branchesOfHost,
  checkRelated,
  fetchHost,
  type Host,
  hasCommit,
  type Peer,
} from "./peer.ts";
import { rebaseSuggestions } from "./rebase-suggestions.ts";
import { replay } from "./replay.ts";
import { checkLacksDropped, removedFromHost } from "./rewrites.ts";
import { possibleCopies } from "./rewritten-copies.ts";
import { setAside } from "./set-aside.ts";
import { readSettlements } from "./settlements.ts";
import { findSquash } from "./squashes.ts";

/** What following a host did to the wiki. */
export interface Followed {
  /** How many of the wiki's commits belonged to the host's old history. */
  readonly dropped: number;
  /** How many had not been pushed, and were made again on the new one. */
  readonly kept: number;
  /** A sentence for each change that could not be made again. */
  readonly notes: readonly string[];
}

/** Returns every commit that is known to have been taken out of the history, now or earlier. */
async function oldHistory(wiki: Wiki, peer: Peer, host: Host, main: ObjectId): Promise<Set<ObjectId>> {
  const old = droppedCommits(wiki);
  for (const branch of branchesOfHost(host)) {
    for (const removed of (await removedFromHost(wiki, peer, host, branch)).toReversed()) {
      if (old.has(removed)) continue;
      for (const { id } of await commitsSince(wiki.objects, [main, branch.tip ?? main], removed)) old.add(id);
    }
  }
  for (const { id } of await squashedInto(wiki, host, old, main)) old.add(id);
  return old;
}

/** Returns our commits that the host had squashed into its old history. Replaying them would bring that back. */
async function squashedInto(
  wiki: Wiki,
  host: Host,
  old: ReadonlySet<ObjectId>,
  main: ObjectId,
): Promise<Commit[]> {
  const offered = host.push?.seen;
  const oldMain = host.main.seen;
  if (!offered || !oldMain || !old.has(oldMain)) return [];
  const base = await wiki.repository.mergeBase(offered, oldMain);
  if (!base) return [];
  const offers = await commitsSince(wiki.objects, [oldMain], offered);
  const squash = await findSquash(wiki, offers, base, oldMain);
  return squash ? commitsSince(wiki.objects, [main], squash.offered) : [];
}

/** The host's history after a rewrite, and how it relates to the one before. */
interface Rewrite {
  /** The tip of the host's main branch. */
  readonly main: ObjectId;
  /** The tips of all the host's branches that the wiki syncs with. */
  readonly tips: readonly ObjectId[];
  /** The commits that were taken out of the history. */
  readonly old: ReadonlySet<ObjectId>;
  /** Returns the commit that the rewrite made of an old one, if there is one. */
  readonly findCopy: (id: ObjectId) => ObjectId | undefined;
}

interface Rebased extends Followed {
  readonly tip: ObjectId;
  /** For each commit that was replayed, the commit that holds its changes now. */
  readonly copies: ReadonlyMap<ObjectId, ObjectId>;
}

/** Replays the commits that the host never had on its new history. Null if `tip` holds nothing of the old one. */
async function rebaseOntoRewrite(wiki: Wiki, tip: ObjectId, rewrite: Rewrite): Promise<Rebased | null> {
  const { objects, repository } = wiki;
  const { main, tips, old, findCopy } = rewrite;
  const own = await commitsSince(objects, tips, tip);
  const unpushed = own.filter(({ id }) => !old.has(id));
  const lastOld = own.findLast(({ id }) => old.has(id));
  // A settlement holds text from the host's commit, even before that commit is merged.
  const holdsOldText = own.some((commit) => readSettlements(objects, commit).some(({ at }) => old.has(at)));
  if (!lastOld && !holdsOldText) return null;

  // Start from the rewritten copy and not from the host's tip, because the copy differs from the old commit only by the
  // rewrite. The host's newer commits are merged later.
  const start = lastOld ? findCopy(lastOld.id) : await repository.mergeBase(tip, main);
  const replayed = await replay(wiki, unpushed, start ?? tips.at(-1) ?? main, old);
  const notes: string[] = [];
  for (const change of replayed.leftOut) notes.push(await setAside(wiki, change));
  const dropped = own.length - unpushed.length;
  return { tip: replayed.tip, copies: replayed.copies, dropped, kept: replayed.made, notes };
}

/** Puts the wiki on the history of a host that was rewritten, with the edits that the host never had on top. */
export async function followHost(wiki: Wiki, peer: Peer, signal?: AbortSignal): Promise<Followed> {
  const { objects, branch } = wiki;
  const host = await fetchHost(wiki, peer, signal);
  const main = host.main.tip;
  if (!main) {
    throw new WikiError(
      "NOT_FOUND",
      `The host has no branch “${peer.branch}” to follow. Push the new history there first.`,
    );
  }
  const old = await oldHistory(wiki, peer, host, main);
  for (const hostBranch of branchesOfHost(host)) await checkLacksDropped(wiki, hostBranch, [], old);
  const tips = branchesOfHost(host).flatMap(({ tip }) => tip ?? []);
  const fresh: Commit[] = [];
  for (const tip of tips) {
    await fetchLargeFiles(wiki, peer.url, tip, signal);
    fresh.push(...(await commitsSince(objects, [branch.tip()?.id ?? main], tip)));
  }
  const findCandidates = possibleCopies(fresh);
  const findCopy = (id: ObjectId): ObjectId | undefined => findCandidates(objects.commit(id)).at(-1)?.id;

  // Each step from here on can be run again after a crash, and the host is accepted only at the end.
  await setDroppedCommits(wiki, old);
  let followed: Followed = { dropped: 0, kept: 0, notes: [] };
  let copies: Rebased["copies"] = new Map();
  await branch.moveTo(async (tip) => {
    const rebased = tip && (await rebaseOntoRewrite(wiki, tip.id, { main, tips, old, findCopy }));
    if (!rebased) return null;
    followed = { dropped: rebased.dropped, kept: rebased.kept, notes: rebased.notes };
    copies = rebased.copies;
    return rebased.tip;
  });
  await setDroppedCommits(wiki, [...old, ...copies.keys()]);

  const newTip = branch.tip()?.id ?? main;
  await rebaseSuggestions(wiki, (id) => {
    if (!old.has(id) || !hasCommit(wiki, id)) return copies.get(id);
    return findCopy(id) ?? newTip;
  });
  await acceptHost(wiki, peer, host);
  return followed;
}

/** Decides against a rewrite: the next sync merges the two histories, and sends the host what it has lost. */
export async function keepOwnHistory(wiki: Wiki, peer: Peer, signal?: AbortSignal): Promise<void> {
  const host = await fetchHost(wiki, peer, signal);
  for (const branch of branchesOfHost(host)) await checkRelated(wiki, branch);
  await setDroppedCommits(wiki, []);
  await acceptHost(wiki, peer, host);
}
