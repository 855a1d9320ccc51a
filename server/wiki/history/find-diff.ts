import type { Commit } from "../../git/commit.ts";
import type { FileChange } from "../../git/diff/tree-diff.ts";
import { WikiError } from "../errors.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { pathInHistory, versionIn } from "./follow-moves.ts";
import { lastChange, type Revision } from "./history.ts";

export interface DiffQuery {
  /** The file's address in any of the versions, such as "Team/Rota". */
  readonly address: string;
  /** Null asks for the latest change to the file up to `to`. */
  readonly from: Snapshot | null;
  readonly to: Snapshot;
  readonly signal?: AbortSignal;
}

/** Two versions of one file, and the versions of the wiki that hold them. */
export interface FileDiff {
  readonly change: FileChange;
  readonly from: Snapshot;
  readonly to: Snapshot;
  /** The commit that made the change. Null if the query chose both versions. */
  readonly commit: Commit | null;
}

/** Finds the two versions of a file to compare, following its moves. Throws NOT_FOUND if neither exists. */
export async function findDiff(wiki: Wiki, { address, from, to, signal }: DiffQuery): Promise<FileDiff> {
  const diff = from
    ? await findDiffBetween(wiki, address, from, to)
    : await findLatestDiff(wiki, address, to, signal);
  if (diff) return diff;
  throw new WikiError(
    "NOT_FOUND",
    `There is no page “${address}” in these versions. Choose others from its history.`,
  );
}

async function findDiffBetween(
  wiki: Wiki,
  address: string,
  from: Snapshot,
  to: Snapshot,
): Promise<FileDiff | null> {
  // The address may have belonged to several files over time. It means the latest of them.
  for (const known of [wiki.tip(), to, from]) {
    const file = known.locate(address);
    if (!file) continue;
    const before = await versionIn(wiki, known, file.path, from);
    const after = await versionIn(wiki, known, file.path, to);
    return before || after ? { change: { before, after }, from, to, commit: null } : null;
  }
  return null;
}

async function findLatestDiff(
  wiki: Wiki,
  address: string,
  upTo: Snapshot,
  signal?: AbortSignal,
): Promise<FileDiff | null> {
  const path = await findPathIn(wiki, upTo, address, signal);
  if (path === null) return null;
  const change = await lastChange(wiki, upTo, path, signal);
  if (!change) return null;
  const { commit } = change;
  return { change, from: findParentBefore(wiki, change), to: wiki.snapshotAt(commit), commit };
}

/** Returns the file's path in an old version, where `address` may be its name then, its name today, or an earlier one. */
async function findPathIn(
  wiki: Wiki,
  snapshot: Snapshot,
  address: string,
  signal?: AbortSignal,
): Promise<string | null> {
  const tip = wiki.tip();
  const today = tip.locate(address);
  if (today && !snapshot.locate(address)) {
    const beforeMove = await versionIn(wiki, tip, today.path, snapshot);
    if (beforeMove) return beforeMove.path;
  }
  return pathInHistory(wiki, snapshot, address, signal);
}

/** Returns the parent that has the file as it was before the change. A merge has several to choose from. */
function findParentBefore(wiki: Wiki, { commit, before }: Revision): Snapshot {
  const parents = commit.parents.map((id) => wiki.snapshotAt(id));
  const holder = before ? parents.find((parent) => parent.file(before.path)?.id === before.id) : undefined;
  return holder ?? parents[0] ?? wiki.snapshotAt(null);
}
