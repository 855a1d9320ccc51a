import type { Chunk } from "../chunk.ts";
import type { Sequence } from "../cut/unit.ts";
import { Alignment, type Entry } from "../match/alignment.ts";
import { linkSharedAdditions } from "../match/shared-additions.ts";
import { SIDES_IN_SAVE_ORDER, type Side, type Versions } from "../versions.ts";
import { arrange } from "./arrange.ts";
import { conflictingAdditions } from "./conflicting-additions.ts";
import { conflictingCopies, conflictingRemovals } from "./conflicting-removals.ts";
import { findMoves } from "./moves.ts";
import { type ConflictGroup, cutSegments } from "./segments.ts";
import { Writer } from "./writer.ts";

/** What one level of the merge knows about its own units. */
export interface Rules {
  /** The merged text of an entry that no side removed. */
  readonly mergeEntry: (entry: Entry) => Chunk[];
  readonly conflictGroups?: readonly ConflictGroup[];
}

/**
 * Merges three sequences of units. It works out the whole result twice, once as if we got our way in every
 * contradiction and once as if they did. Where the two agree is the merge; where they differ is a conflict.
 */
export function mergeSequences(
  sequences: Versions<Sequence>,
  rulesFor: (alignment: Alignment) => Rules,
): Chunk[] {
  const alignment = new Alignment(sequences);
  linkSharedAdditions(alignment);
  const rules = rulesFor(alignment);
  const moves = { ours: findMoves(alignment, "ours"), theirs: findMoves(alignment, "theirs") };
  const conflictGroups = [
    ...SIDES_IN_SAVE_ORDER.flatMap((side) => conflictingRemovals(alignment, moves, side)),
    ...conflictingCopies(alignment),
    ...conflictingAdditions(alignment),
    ...(rules.conflictGroups ?? []),
  ];
  const inConflict = new Set(conflictGroups.flatMap(({ entries }) => entries));

  const survives = (entry: Entry): boolean =>
    inConflict.has(entry) || !entry.base || SIDES_IN_SAVE_ORDER.every((side) => entry[side]);
  const orderIf = (preferred: Side): Entry[] => arrange(alignment, moves, preferred).filter(survives);
  const segments = cutSegments({ ours: orderIf("ours"), theirs: orderIf("theirs") }, conflictGroups);
  return new Writer(alignment, (entry) => rules.mergeEntry(entry), inConflict).write(segments);
}
