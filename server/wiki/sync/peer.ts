import { createHash } from "node:crypto";
import { Branch } from "../../git/branch.ts";
import { unlessUnreadable } from "../../git/errors.ts";
import { isAncestor } from "../../git/history/walk.ts";
import type { ObjectId } from "../../git/object.ts";
import { splitCredentials } from "../../remote/credentials.ts";
import { type GitOptions, runGit } from "../../remote/git-program.ts";
import { fetchBranch, listBranches } from "../../remote/transfer.ts";
import { WikiError } from "../errors.ts";
import type { Wiki } from "../wiki.ts";

/** A remote whose branch is known. */
export interface Peer {
  readonly name: string;
  readonly url: string;
  readonly branch: string;
  /** True if `branch` was taken from the host, and not named by an admin. */
  readonly isDefaultBranch: boolean;
  /** Where our commits go, if not to `branch`. */
  readonly pushBranch: string | null;
  readonly direction: "both" | "pull" | "push";
  /** True if this wiki is a restored copy, whose original may have pushed commits that look unpushed here. */
  readonly restored: boolean;
}

/** One branch of a remote. */
export interface HostBranch {
  readonly name: string;
  /** Null if the host has no such branch now. */
  readonly tip: ObjectId | null;
  /** Where it was when the wiki last accepted it or pushed to it. Null before that. */
  readonly seen: ObjectId | null;
}

/** A remote as it was just now. We have all the commits of `main` and `push`. */
export interface Host {
  readonly main: HostBranch;
  /** The branch that takes our pushes, if it is not `main`. */
  readonly push: HostBranch | null;
  /** The tips of all its branches. */
  readonly heads: readonly ObjectId[];
}

const FETCHED_REFS = "refs/barewiki/remotes/";
/** The tracking refs of the branches that only take pushes. */
export const PUSHED_REFS = "refs/barewiki/pushed/";

/** How often the remote may move on while we deal with it before we give up for now. */
export const MAX_ROUNDS = 5;

/** The host has branches, but no longer the one that was its default. The choice has to be made again. */
export class DefaultBranchGone extends WikiError {
  constructor(branch: string) {
    super("NOT_READY", `The host no longer has the branch “${branch}”. It will be tried again.`);
  }
}

export function keepsChangingError(): WikiError {
  return new WikiError("NOT_READY", "The remote keeps changing while we sync. It will be tried again.");
}

export function gitOptions({ repository }: Wiki, signal?: AbortSignal): GitOptions {
  return { gitDir: repository.layout.gitDir, signal };
}

/** Returns the remote's branches that the wiki syncs with. The main one is first. */
export function branchNames({ branch, pushBranch, direction }: Peer): string[] {
  const usesPushBranch = pushBranch && pushBranch !== branch && direction !== "pull";
  return usesPushBranch ? [branch, pushBranch] : [branch];
}

export function branchesOfHost({ main, push }: Host): HostBranch[] {
  return push ? [main, push] : [main];
}

/** Returns the ref that a branch of the remote is fetched to, even if the host has rewritten that branch. */
export function trackingRef(wiki: Wiki, peer: Pick<Peer, "name" | "branch">, branch = peer.branch): string {
  return `${branch === peer.branch ? FETCHED_REFS : PUSHED_REFS}${peer.name}/${wiki.branch.name}`;
}

/** It is named after the host's address, so it outlasts a new token, and a remote that is removed and added again. */
function seenRef(wiki: Wiki, url: string, branch: string): string {
  const address = splitCredentials(url).url.replace(/\/+$/, "");
  const identity = JSON.stringify([address, branch, wiki.branch.ref]);
  return `refs/barewiki/seen/${createHash("sha1").update(identity).digest("hex")}`;
}

/** Returns where a host's branch was when the wiki last accepted it or pushed to it. Null before that. */
export function lastSeen(wiki: Wiki, url: string, branch: string): ObjectId | null {
  return wiki.repository.refs.read(seenRef(wiki, url, branch));
}

/** Moves a ref to `to`, but never back: another process may have seen a later commit. */
export async function fastForwardRef(
  { repository, objects }: Wiki,
  ref: string,
  to: ObjectId,
): Promise<void> {
  await new Branch(repository, ref).moveTo(async (tip) => {
    const isForward = !tip || (await isAncestor(objects, tip.id, to));
    return isForward ? to : null;
  });
}

/** Records that the host's branch has `tip`. */
export function markSeen(wiki: Wiki, url: string, branch: string, tip: ObjectId): Promise<void> {
  return fastForwardRef(wiki, seenRef(wiki, url, branch), tip);
}

/** Throws if the host's branch has no commit in common with the wiki. */
export async function checkRelated({ branch, repository }: Wiki, { name, tip }: HostBranch): Promise<void> {
  const ours = branch.tip()?.id;
  if (!ours || !tip || (await repository.mergeBase(ours, tip))) return;
  throw new WikiError(
    "BAD_INPUT",
    `The wiki and the host's branch “${name}” have unrelated histories, so they are not merged. ` +
      "To serve the host's pages, make a wiki of them with “barewiki import URL”, and add the remote to that one.",
  );
}

/** Records the host's branches as they are now, so that a rewrite of them is no longer noticed. */
export async function acceptHost(wiki: Wiki, peer: Peer, host: Host): Promise<void> {
  for (const { name, tip } of branchesOfHost(host)) {
    for (const ref of [seenRef(wiki, peer.url, name), trackingRef(wiki, peer, name)]) {
      const command = tip ? ["update-ref", ref, tip] : ["update-ref", "-d", ref];
      await runGit(command, gitOptions(wiki));
    }
  }
}

export function hasCommit({ objects }: Wiki, id: ObjectId): boolean {
  return unlessUnreadable(() => objects.database.info(id).type) === "commit";
}

/** Asks the remote where its branches are, and fetches what we lack. */
export async function fetchHost(wiki: Wiki, peer: Peer, signal?: AbortSignal): Promise<Host> {
  const options = gitOptions(wiki, signal);
  const names = branchNames(peer);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    // Read first, so that what another process pushes meanwhile can't look as if the host had lost it.
    const seen = names.map((name) => lastSeen(wiki, peer.url, name));
    const heads = await listBranches(peer.url, options);
    if (peer.isDefaultBranch && seen[0] && heads.size > 0 && !heads.has(peer.branch)) {
      throw new DefaultBranchGone(peer.branch);
    }
    const branches = names.map((name, n) => ({ name, tip: heads.get(name) ?? null, seen: seen[n] ?? null }));
    let isComplete = true;
    for (const branch of branches) {
      isComplete = await fetchTip(wiki, peer, branch, options);
      if (!isComplete) break;
    }
    const [main, push = null] = branches;
    if (isComplete && main) return { main, push, heads: [...heads.values()] };
  }
  throw keepsChangingError();
}

/** False if we still lack the tip: the host has changed again, or another process is fetching. */
async function fetchTip(wiki: Wiki, peer: Peer, branch: HostBranch, options: GitOptions): Promise<boolean> {
  const { name, tip, seen } = branch;
  const ref = trackingRef(wiki, peer, name);
  const { refs } = wiki.repository;
  if (tip === null || tip === seen || tip === refs.read(ref)) return true;
  await fetchBranch(peer.url, name, ref, options);
  const fetched = refs.read(ref);
  return fetched !== null && hasCommit(wiki, tip) && isAncestor(wiki.objects, tip, fetched);
}
