import type { Commit } from "../../git/commit.ts";
import { commitsSince } from "../../git/history/range.ts";
import { isAncestor } from "../../git/history/walk.ts";
import type { ObjectId } from "../../git/object.ts";
import { CodedError } from "../../support/errors.ts";
import type { Wiki } from "../wiki.ts";
import { droppedCommits } from "./dropped.ts";
import { branchesOfHost, type Host, type HostBranch, type Peer } from "./peer.ts";
import { commitsWithCopies } from "./rewritten-copies.ts";

/** Syncing would bring back commits that someone took out of the history. Only an admin can say what is to happen. */
export class HostRewritten extends CodedError<"CONFLICT"> {
  constructor(message: string) {
    super("CONFLICT", message);
  }
}

/** Returns commits that the host has taken out of `branch`. Their ancestors that the branch lacks were taken out too. */
export async function removedFromHost(
  wiki: Wiki,
  peer: Peer,
  host: Host,
  branch: HostBranch,
): Promise<ObjectId[]> {
  const { objects } = wiki;
  const { tip, seen } = branch;
  // A branch for pushes is usually deleted once it has been merged.
  if (!tip) return seen && branch === host.main ? [seen] : [];
  if (tip === seen) return [];
  const removed: ObjectId[] = [];
  if (seen && !(await isAncestor(objects, seen, tip))) removed.push(seen);

  const ours = wiki.branch.tip()?.id;
  if (!ours) return removed;
  // A host may rebase the commits that it takes from the branch for pushes. That is no rewrite.
  const offered = host.push?.seen ? [host.push.seen] : [];
  const unpushed = await commitsSince(objects, [tip, ...offered], ours);
  if (unpushed.length === 0) return removed;
  const fresh = await commitsSince(objects, seen ? [ours, seen] : [ours], tip);
  const rewritten = await commitsWithCopies(wiki, unpushed, fresh, peer.restored);
  return [...removed, ...rewritten.map(({ id }) => id)];
}

/** Throws unless the branch is free of the commits in `dropped`. */
export async function checkLacksDropped(
  wiki: Wiki,
  { name, tip }: HostBranch,
  known: readonly ObjectId[],
  dropped: ReadonlySet<ObjectId>,
): Promise<void> {
  if (!tip || dropped.size === 0) return;
  if (!hasAny(await commitsSince(wiki.objects, known, tip), dropped)) return;
  throw new HostRewritten(
    `The branch “${name}” on the host has commits that were removed from the history. Remove them there too.`,
  );
}

function hasAny(commits: readonly Commit[], ids: ReadonlySet<ObjectId>): boolean {
  return commits.some(({ id }) => ids.has(id));
}

/** Throws HostRewritten if merging or pushing could undo a rewrite of the history. */
export async function checkNotRewritten(wiki: Wiki, peer: Peer, host: Host): Promise<void> {
  for (const branch of branchesOfHost(host)) {
    if ((await removedFromHost(wiki, peer, host, branch)).length === 0) continue;
    const what = branch.tip ? "was rewritten on the host" : "is gone from the host";
    throw new HostRewritten(
      `The history of the branch “${branch.name}” ${what}. Going on would send back what was removed from it.`,
    );
  }

  const ours = wiki.branch.tip()?.id;
  if (!ours || branchesOfHost(host).every(({ tip }) => tip === ours)) return;
  const dropped = droppedCommits(wiki);
  if (dropped.size === 0) return;
  for (const branch of branchesOfHost(host)) await checkLacksDropped(wiki, branch, [ours], dropped);
  const hosted = host.main.tip ? [host.main.tip] : [];
  if (hasAny(await commitsSince(wiki.objects, hosted, ours), dropped)) {
    throw new HostRewritten(
      "Commits that were removed when the history was rewritten have come back into the wiki, perhaps from an old clone.",
    );
  }
}
