import type { Commit } from "../../git/commit.ts";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { unlessUnreadable } from "../../git/errors.ts";
import { versionAt } from "../../git/history/commit-changes.ts";
import { followFile } from "../../git/history/moves.ts";
import { isAncestor } from "../../git/history/walk.ts";
import { isObjectId, type ObjectId } from "../../git/object.ts";
import type { Objects } from "../../git/objects.ts";
import { SUBMODULE_MODE } from "../../git/tree.ts";
import type { MatchedFile } from "./match-files.ts";

// Conflicts are settled one by one, but merged all at once. So each decision is an ordinary commit on the wiki's
// branch, by the person who made it, and later edits on either side build on it. A trailer tells the merge which
// version of the remote's file that person has dealt with. Once the remote's commit is merged, it means nothing.

/** The JSON in a `Settled:` trailer. It is stored data: keys may be added, never changed. */
export interface Settlement {
  /** The remote's commit that the person saw. */
  readonly at: ObjectId;
  /** The file's path in the commit that has the trailer, and in `at`. Null where there is none. */
  readonly ours: string | null;
  readonly theirs: string | null;
  /** What to take for the version that both started from. Null makes the file a new one. */
  readonly base: FileVersion | null;
}

/** Never the first line of a message, which is a person's own summary. */
const TRAILER = /\nSettled: (\{.*\})$/gm;

export function withSettlementTrailers(message: string, settlements: readonly Settlement[]): string {
  const trailers = settlements.map((settlement) => `Settled: ${JSON.stringify(settlement)}`);
  return trailers.length > 0 ? `${message}\n\n${trailers.join("\n")}` : message;
}

function isSettlement(value: Partial<Record<keyof Settlement, unknown>>): value is Settlement {
  const isId = (id: unknown): boolean => typeof id === "string" && isObjectId(id);
  const isPath = (path: unknown): boolean => path === null || typeof path === "string";
  const base = value.base as Partial<FileVersion> | null | undefined;
  const hasBase = typeof base?.path === "string" && typeof base.mode === "string" && isId(base.id);
  return isId(value.at) && isPath(value.ours) && isPath(value.theirs) && (base === null || hasBase);
}

/** Returns a commit's settlements. Those that are malformed, or name objects that we don't have, are left out. */
export function readSettlements(objects: Objects, { message }: Commit): Settlement[] {
  const readType = (id: ObjectId): string | null => unlessUnreadable(() => objects.database.info(id).type);
  const settlements: Settlement[] = [];
  for (const [, json = ""] of message.matchAll(TRAILER)) {
    const settlement = parse(json);
    if (!isSettlement(settlement) || readType(settlement.at) !== "commit") continue;
    const { base } = settlement;
    const lacksBase = base && base.mode !== SUBMODULE_MODE && readType(base.id) !== "blob";
    if (!lacksBase) settlements.push(settlement);
  }
  return settlements;
}

function parse(json: string): object {
  try {
    return JSON.parse(json);
  } catch {
    return {};
  }
}

/**
 * Returns the files that the commits in `own` have settled for a merge of `ours` and `theirs`, as they are now.
 * Oldest first.
 */
export async function settledFiles(
  objects: Objects,
  own: readonly Commit[],
  ours: ObjectId,
  theirs: ObjectId,
): Promise<MatchedFile[]> {
  const follow = async (from: ObjectId, to: ObjectId, path: string | null): Promise<FileVersion | null> => {
    if (!path) return null;
    const now = await followFile(objects, from, to, path);
    return now ? versionAt(objects, objects.commit(to).tree, now) : null;
  };
  const files: MatchedFile[] = [];
  for (const commit of own) {
    for (const { at, base, ...paths } of readSettlements(objects, commit)) {
      if (!(await isAncestor(objects, at, theirs)) || (await isAncestor(objects, at, ours))) continue;
      files.push({
        base,
        ours: await follow(commit.id, ours, paths.ours),
        theirs: await follow(at, theirs, paths.theirs),
      });
    }
  }
  return files;
}
