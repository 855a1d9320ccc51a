import { hasCode } from "../../git/errors.ts";
import { isAncestor } from "../../git/history/walk.ts";
import { EMPTY_TREE, type ObjectId } from "../../git/object.ts";
import { BAREWIKI } from "../../git/user.ts";
import { runGit } from "../../remote/git-program.ts";
import { fetchBranch, pushCommit } from "../../remote/transfer.ts";
import { WikiError } from "../errors.ts";
import type { Wiki } from "../wiki.ts";
import { type FileConflict, mergeTrees } from "./merge-trees.ts";
import { settlementsOf } from "./settlements.ts";

export interface Peer {
  readonly name: string;
  readonly url: string;
  readonly branch: string | null;
  readonly direction: "both" | "pull" | "push";
  readonly paused: string | null;
}

/** How often the remote may move on between our fetch and our push before we give up for now. */
const MAX_ROUNDS = 5;

/** Where the remote's branch is kept. During a conflict, that is what holds its version. */
function trackingRef({ branch }: Wiki, peer: Peer): string {
  return `refs/barewiki/remotes/${peer.name}/${branch.name}`;
}

/** Takes the remote's commits in: by moving forward if we have none of our own, else by a merge commit. */
async function join(wiki: Wiki, peer: Peer, theirs: ObjectId): Promise<readonly FileConflict[]> {
  const { repository, objects, branch } = wiki;
  let conflicts: readonly FileConflict[] = [];
  await branch.moveOn(async (tip) => {
    conflicts = [];
    if (!tip || (await isAncestor(objects, tip.id, theirs))) return theirs;
    const base = await repository.mergeBase(tip.id, theirs);
    if (base === theirs) return null;
    const trees = {
      base: base ? objects.commit(base).tree : EMPTY_TREE,
      ours: tip.tree,
      theirs: objects.commit(theirs).tree,
    };
    const merge = await mergeTrees(wiki, trees, settlementsOf(wiki));
    conflicts = merge.conflicts;
    if (conflicts.length > 0) return null;
    const tree = await repository
      .makeTree(tip.tree, merge.changes, { portable: false, lookalikes: true })
      .catch((error: unknown) => {
        if (!hasCode(error, "PATH_TAKEN", "BAD_NAME")) throw error;
        throw new WikiError(
          "CONFLICT",
          `The two sides can't be merged here: ${(error as Error).message} Merge them with git, and push the result.`,
        );
      });
    return repository.commitTree({
      tree,
      parents: [tip.id, theirs],
      author: BAREWIKI,
      message: `Merge the changes from ${peer.name}`,
    });
  });
  return conflicts;
}

/** One exchange with a remote. It never forces or rewrites. If there are conflicts, neither side is changed. */
export async function syncWith(
  wiki: Wiki,
  peer: Peer,
  signal?: AbortSignal,
): Promise<readonly FileConflict[]> {
  if (peer.paused !== null) throw new WikiError("NOT_READY", `Syncing is paused. ${peer.paused}`);
  const { repository, branch, objects } = wiki;
  const options = { gitDir: repository.layout.gitDir, signal };
  const [name, tracking] = [peer.branch ?? branch.name, trackingRef(wiki, peer)];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const theirs = (await fetchBranch(peer.url, name, tracking, options))
      ? repository.refs.read(tracking)
      : null;
    if (!theirs && peer.direction === "pull")
      throw new WikiError("NOT_FOUND", `The remote has no branch “${name}”. Set the right one.`);
    const conflicts = theirs && peer.direction !== "push" ? await join(wiki, peer, theirs) : [];
    const ours = wiki.tip().id;
    if (conflicts.length > 0 || peer.direction === "pull" || !ours || ours === theirs) return conflicts;
    if (theirs && !(await isAncestor(objects, theirs, ours))) {
      throw new WikiError(
        "CONFLICT",
        "The remote has changes that the wiki lacks, and it is set to push only. Set it to both, so that they are merged.",
      );
    }
    if (!(await pushCommit(peer.url, ours, name, options))) continue;
    await repository.updateRef(tracking, { from: repository.refs.read(tracking), to: ours });
    return [];
  }
  throw new WikiError("NOT_READY", "The remote keeps changing while we push. It will be tried again.");
}

/** The commits that only we have, and only the remote had when it was last reached. Null before that. */
export async function distanceFrom(
  wiki: Wiki,
  peer: Peer,
): Promise<{ ahead: number; behind: number } | null> {
  const { refs, layout } = wiki.repository;
  const [ours, theirs] = [wiki.tip().id, refs.read(trackingRef(wiki, peer))];
  if (!ours || !theirs) return null;
  const counts = await runGit(["rev-list", "--left-right", "--count", `${ours}...${theirs}`, "--"], {
    gitDir: layout.gitDir,
  });
  const [ahead = 0, behind = 0] = counts.split("\t").map(Number);
  return { ahead, behind };
}
