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

/** Version 0.1 synced with the branch of the wiki's own name, and its tracking ref says what it last saw there. */
async function upgrade(remotes: Remotes, wiki: Wiki, remote: Remote): Promise<Remote> {
  const branch = remote.branch ?? wiki.branch.name;
  const seen = wiki.repository.refs.read(trackingRef(wiki, { name: remote.name, branch }));
  if (seen && !lastSeen(wiki, remote.url, branch)) await markSeen(wiki, remote.url, branch, seen);
  const learned = seen && !remote.branch ? { learnedBranch: branch } : {};
  return remotes.setState(remote.wiki, remote.name, { upgraded: false, ...learned });
}

/** Calls `work` once it is known which of the host's branches the remote means. */
async function withPeer<T>(
  remotes: Remotes,
  wiki: Wiki,
  given: Remote,
  work: (peer: Peer) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  requireGit();
  const remote = given.upgraded ? await upgrade(remotes, wiki, given) : given;
  const learned = knownPeer(remote);
  // What was learned does not hold for a wiki that has since been put on another branch.
  const isCurrent = remote.branch || (learned && wiki.repository.refs.read(trackingRef(wiki, learned)));
  const known = isCurrent ? learned : null;
  try {
    if (known) return await work(known);
  } catch (error) {
    if (!(error instanceof DefaultBranchGone)) throw error;
  }

  const branch = await chooseBranch(wiki, remote.url, signal);
  // A branch that the host has renamed must still have all that it had.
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

/** What to tell someone about a paused remote, with the commands that end the pause. */
function describePause({ name, paused, rewritten }: Remote): string {
  const remedy = rewritten
    ? `Follow the host with “barewiki remote follow ${name}”, or decide in the wiki's settings.`
    : `Resume it with “barewiki remote resume ${name}”, or in the wiki's settings.`;
  return `Syncing is paused. ${paused} ${remedy}`;
}

/** One exchange. Throws if the remote is paused, and pauses it if its history turns out to be rewritten. */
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
  if (dropped + kept === 0)
    return "The wiki has no commit that the host has removed, so its history stays as it is.";
  const counts = `Commits of the old history dropped: ${dropped}. Unpushed commits kept: ${kept}.`;
  return ["The wiki follows the host's new history.", counts, ...notes].join(" ");
}

/** Follows a rewritten host, and says what came of it. A pause for another reason than the rewrite stays. */
export async function followRemote(remotes: Remotes, wiki: Wiki, remote: Remote): Promise<string> {
  const summary = summarize(await withPeer(remotes, wiki, remote, (peer) => followHost(wiki, peer)));
  const now = await remotes.get(remote.wiki, remote.name);
  if (now.rewritten) await remotes.resume(now.wiki, now.name);
  return now.paused === null || now.rewritten ? summary : `${summary} ${describePause(now)}`;
}

/** Resumes although the host was rewritten. It gets back the commits that it has lost. */
export async function resumeAndMerge(remotes: Remotes, wiki: Wiki, remote: Remote): Promise<void> {
  await withPeer(remotes, wiki, remote, (peer) => keepOwnHistory(wiki, peer));
  await remotes.resume(remote.wiki, remote.name);
}
