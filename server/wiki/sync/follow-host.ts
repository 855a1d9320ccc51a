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
import { setAside } from "./set-aside.ts";
import { readSettlements } from "./settlements.ts";
import { findSquash } from "./squashes.ts";
import { possibleTwins } from "./twins.ts";

/** What following a host did to the wiki. */
export interface Followed {
  /** How many of the wiki's commits belonged to the host's old history. */
  readonly dropped: number;
  /** How many had not been pushed, and were made again on the new one. */
  readonly kept: number;
  /** A sentence for each change that could not be. */
  readonly notes: readonly string[];
}

/** Every commit that is known to have been taken out of the history, now or earlier. */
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

/** Our commits whose changes the host had squashed into its old history. Made again, they would bring that back. */
async function squashedInto(
  wiki: Wiki,
  host: Host,
  old: ReadonlySet<ObjectId>,
  main: ObjectId,
): Promise<Commit[]> {
  const [offered, oldMain] = [host.push?.seen, host.main.seen];
  if (!offered || !oldMain || !old.has(oldMain)) return [];
  const base = await wiki.repository.mergeBase(offered, oldMain);
  const offers = await commitsSince(wiki.objects, [oldMain], offered);
  const squash = base && (await findSquash(wiki, offers, base, oldMain));
  return squash ? commitsSince(wiki.objects, [main], squash.offered) : [];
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
  const twins = possibleTwins(fresh);
  const twin = (id: ObjectId): ObjectId | undefined => twins(objects.commit(id)).at(-1)?.id;

  // Each step from here on can be run again after a crash, and the host is accepted only at the end.
  await setDroppedCommits(wiki, old);
  let followed: Followed = { dropped: 0, kept: 0, notes: [] };
  let copies: ReadonlyMap<ObjectId, ObjectId> = new Map();
  await branch.moveOn(async (tip) => {
    if (!tip) return null;
    const own = await commitsSince(objects, tips, tip.id);
    const unpushed = own.filter(({ id }) => !old.has(id));
    const lastOld = own.findLast(({ id }) => old.has(id));
    // A settlement holds text from the host's commit, even before that commit is merged.
    const holdsOldText = own.some((commit) => readSettlements(objects, commit).some(({ at }) => old.has(at)));
    if (!lastOld && !holdsOldText) return null;
    // From the twin, all that differs is the rewrite. What the host has gained since is left to an ordinary merge.
    const start = lastOld ? twin(lastOld.id) : await wiki.repository.mergeBase(tip.id, main);
    const replayed = await replay(wiki, unpushed, start ?? tips.at(-1) ?? main, old);
    const notes: string[] = [];
    for (const change of replayed.leftOut) notes.push(await setAside(wiki, change));
    followed = { dropped: own.length - unpushed.length, kept: replayed.made, notes };
    copies = replayed.copies;
    return replayed.tip;
  });
  await setDroppedCommits(wiki, [...old, ...copies.keys()]);

  const now = branch.tip()?.id ?? main;
  await rebaseSuggestions(wiki, (id) => {
    if (!old.has(id) || !hasCommit(wiki, id)) return copies.get(id);
    return twin(id) ?? now;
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
