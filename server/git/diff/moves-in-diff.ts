import type { Pace } from "../../support/pace.ts";
import { hashObject } from "../object.ts";
import type { Objects } from "../objects.ts";
import type { Rename } from "./rename-trailers.ts";
import { detectRenames } from "./renames.ts";
import type { FileChange, FileVersion } from "./tree-diff.ts";

/** From a file's old path to its new one, or to null if it is gone. A file that is not listed has stayed. */
export type Moves = ReadonlyMap<string, string | null>;

/** An empty file equals every other, which says nothing about where it came from. */
const EMPTY_BLOB = hashObject("blob", Buffer.alloc(0));
/** Past this many edited files, only exact copies of their old content are looked for. */
const MAX_COMPARED_EDITS = 50;

/** Where the file that was at `path` is after `moves`. */
export function pathAfter(moves: Moves, path: string): string | null {
  const moved = moves.get(path);
  return moved === undefined ? path : moved;
}

/**
 * What one diff without renames did to the files that it started from. Unlike git, it also sees a move whose old
 * name is taken again in the same diff, as when an agenda is archived and a new one is begun.
 */
export async function movesInDiff(
  objects: Objects,
  changes: readonly FileChange[],
  declared: readonly Rename[],
  pace: Pace,
): Promise<Moves> {
  const sources = new Map<string, FileVersion>();
  const targets = new Map<string, FileVersion>();
  const edited = new Map<string, FileVersion>();
  for (const { before, after } of changes) {
    if (before) sources.set(before.path, before);
    if (after) targets.set(after.path, after);
    if (before && after) edited.set(before.path, after);
  }
  const moves = new Map<string, string | null>();
  const record = (from: string, to: string): void => {
    moves.set(from, to);
    sources.delete(from);
    targets.delete(to);
  };
  for (const [from, to] of declared) {
    if (sources.has(from) && targets.has(to)) record(from, to);
  }

  const oldIds = new Set([...sources.values()].map(({ id }) => id));
  const newIds = new Set([...targets.values()].map(({ id }) => id));
  const comparesEdits =
    edited.size <= MAX_COMPARED_EDITS && [...targets.keys()].some((path) => !edited.has(path));
  const uncertain: string[] = [];
  for (const [path, after] of edited) {
    const before = sources.get(path);
    if (!before || !targets.has(path)) continue;
    const isCopied = before.id !== after.id && before.id !== EMPTY_BLOB && newIds.has(before.id);
    const isCopy = before.id !== after.id && after.id !== EMPTY_BLOB && oldIds.has(after.id);
    if (!isCopied && !isCopy && !comparesEdits) {
      record(path, path);
    } else if (await areAlike(objects, before, after, pace)) {
      // Its old content is now elsewhere, and something much like it is here. Either could be the same file.
      if (isCopied) uncertain.push(path);
      record(path, path);
    } else if (!isCopy) {
      targets.delete(path);
    }
  }

  const leftOver = [...sources.values()].map((before): FileChange => ({ before, after: null }));
  for (const after of targets.values()) leftOver.push({ before: null, after });
  for (const { before, after } of await detectRenames(objects, leftOver, pace)) {
    if (before && after) record(before.path, after.path);
  }

  const taken = new Set(moves.values());
  for (const path of sources.keys()) {
    if (!edited.has(path) || taken.has(path)) moves.set(path, null);
  }
  for (const path of uncertain) moves.set(path, null);
  return new Map([...moves].filter(([from, to]) => from !== to));
}

async function areAlike(
  objects: Objects,
  before: FileVersion,
  after: FileVersion,
  pace: Pace,
): Promise<boolean> {
  const apart = [
    { before, after: null },
    { before: null, after },
  ];
  return (await detectRenames(objects, apart, pace)).length === 1;
}
