// What the server and the commands do with a remote. Whatever must outlast a restart goes into site.db here.
import type { Remote, Remotes } from "../accounts/remotes.ts";
import { requireGit } from "../remote/git-program.ts";
import { WikiError } from "../wiki/errors.ts";
import { chooseBranch } from "../wiki/sync/choose-branch.ts";
import { type Followed, followHost, keepOwnHistory } from "../wiki/sync/follow-host.ts";
import { DefaultBranchGone, lastSeen, markSeen, type Peer, trackingRef } from "../wiki/sync/peer.ts";
import { HostRewritten } from "../wiki/sync/rewrites.ts";
import type { OpenConflict } from "../wiki/sync/settle.ts";
import { openConflicts, syncWith } from "../wiki/sync/sync.ts";
import type { Wiki } from "../wiki/wiki.ts";

/** Returns null until it is known which of the host's branches the remote syncs with. */
export function knownPeer(remote: Remote): Peer | null {
  const branch = remote.branch ?? remote.learnedBranch;
  return branch === null ? null : { ...remote, branch, isDefaultBranch: remote.branch === null };
}

/** Returns the conflicts that wait for a person. It does not use the network. */
export async function listOpenConflicts(wiki: Wiki, remote: Remote): Promise<OpenConflict[]> {
  // After a rewrite, the remote's side of a conflict is the history that was removed.
  const peer = remote.rewritten ? null : knownPeer(remote);
  return peer ? openConflicts(wiki, peer) : [];
}

/**
 * Prepares a remote from version 0.1 for its first sync. That version synced with the host's branch of the same name as
 * the wiki's, and its tracking ref says which commit it last saw there.
 */
async function upgrade(remotes: Remotes, wiki: Wiki, remote: Remote): Promise<Remote> {
  const branch = remote.branch ?? wiki.branch.name;
  const seen = wiki.repository.refs.read(trackingRef(wiki, { name: remote.name, branch }));
  if (seen && !lastSeen(wiki, remote.url, branch)) await markSeen(wiki, remote.url, branch, seen);
  const state = seen && !remote.branch ? { upgraded: false, learnedBranch: branch } : { upgraded: false };
  return remotes.setState(remote.wiki, remote.name, state);
}

/** As `knownPeer`, but a learned branch no longer counts once the wiki has been put on another branch. */
function currentPeer(wiki: Wiki, remote: Remote): Peer | null {
  const peer = knownPeer(remote);
  if (!peer || remote.branch) return peer;
  return wiki.repository.refs.read(trackingRef(wiki, peer)) ? peer : null;
}

/** Calls `work` with the host's branch that the remote syncs with. It asks the host if that is unknown, or gone. */
async function withPeer<T>(
  remotes: Remotes,
  wiki: Wiki,
  given: Remote,
  work: (peer: Peer) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  requireGit();
  const remote = given.upgraded ? await upgrade(remotes, wiki, given) : given;
  const known = currentPeer(wiki, remote);
  try {
    if (known) return await work(known);
  } catch (error) {
    if (!(error instanceof DefaultBranchGone)) throw error;
  }

  const branch = await chooseBranch(wiki, remote.url, signal);
  // If the host has renamed its branch, the new one must hold all commits of the old, or it counts as rewritten.
  const seen = known && lastSeen(wiki, remote.url, known.branch);
  if (seen && !lastSeen(wiki, remote.url, branch)) await markSeen(wiki, remote.url, branch, seen);
  try {
    return await work({ ...remote, branch, isDefaultBranch: true });
  } finally {
    if (lastSeen(wiki, remote.url, branch)) {
      await remotes.setState(remote.wiki, remote.name, { learnedBranch: branch });
    }
  }
}

/** Returns what to tell someone about a paused remote, with the commands that end the pause. */
function describePause({ name, paused, rewritten }: Remote): string {
  const remedy = rewritten
    ? `Follow the host with “barewiki remote follow ${name}”, or decide in the wiki's settings.`
    : `Resume it with “barewiki remote resume ${name}”, or in the wiki's settings.`;
  return `Syncing is paused. ${paused} ${remedy}`;
}

/** Syncs once. Throws if the remote is paused, and pauses it if its history turns out to be rewritten. */
export async function syncRemote(
  remotes: Remotes,
  wiki: Wiki,
  remote: Remote,
  signal?: AbortSignal,
): Promise<OpenConflict[]> {
  if (remote.paused !== null) throw new WikiError("NOT_READY", describePause(remote));
  try {
    const conflicts = await withPeer(remotes, wiki, remote, (peer) => syncWith(wiki, peer, signal), signal);
    if (remote.restored) await remotes.setState(remote.wiki, remote.name, { restored: false });
    return conflicts;
  } catch (error) {
    if (!(error instanceof HostRewritten)) throw error;
    const paused = await remotes.setState(remote.wiki, remote.name, {
      paused: error.message,
      rewritten: true,
    });
    throw new WikiError("NOT_READY", describePause(paused));
  }
}

function summarize({ dropped, kept, notes }: Followed): string {
  if (dropped + kept === 0) {
    return "The wiki has no commit that the host has removed, so its history stays as it is.";
  }
  const counts = `Commits of the old history dropped: ${dropped}. Unpushed commits kept: ${kept}.`;
  return ["The wiki follows the host's new history.", counts, ...notes].join(" ");
}

/** Takes over a host's rewritten history, and returns a summary. It resumes the remote only if the rewrite paused it. */
export async function followRemote(remotes: Remotes, wiki: Wiki, remote: Remote): Promise<string> {
  const followed = await withPeer(remotes, wiki, remote, (peer) => followHost(wiki, peer));
  const summary = summarize(followed);
  const now = await remotes.get(remote.wiki, remote.name);
  if (now.rewritten) await remotes.resume(now.wiki, now.name);
  return now.paused === null || now.rewritten ? summary : `${summary} ${describePause(now)}`;
}

/** Resumes although the host was rewritten. The next sync sends the host the commits that it has lost. */
export async function resumeAndMerge(remotes: Remotes, wiki: Wiki, remote: Remote): Promise<void> {
  await withPeer(remotes, wiki, remote, (peer) => keepOwnHistory(wiki, peer));
  await remotes.resume(remote.wiki, remote.name);
}
