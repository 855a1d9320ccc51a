import type { Stretch } from "../chunk.ts";
import type { Sequence } from "../cut/unit.ts";
import { Alignment, type Entry } from "../match/alignment.ts";
import { tieTwins } from "../match/shared-additions.ts";
import { SIDES, type Side, type Versions } from "../versions.ts";
import { arrange } from "./arrange.ts";
import { contestedAdditions } from "./conflicting-additions.ts";
import { contestedCopies, contestedRemovals } from "./conflicting-removals.ts";
import { findMoves } from "./moves.ts";
import { type Contest, cutSegments } from "./segments.ts";
import { Writer } from "./writer.ts";

/** What one level of the merge knows about its own units. */
export interface Rules {
  /** The merged text of an entry that no side removed. */
  readonly mergeEntry: (entry: Entry) => Stretch[];
  readonly contests?: readonly Contest[];
}

/**
 * Merges three sequences of units. It works out the whole result twice, once as if we got our way in every
 * contradiction and once as if they did. Where the two agree is the merge; where they differ is a dispute.
 */
export function weave(sequences: Versions<Sequence>, rulesFor: (alignment: Alignment) => Rules): Stretch[] {
  const alignment = new Alignment(sequences);
  tieTwins(alignment);
  const rules = rulesFor(alignment);
  const moves = { ours: findMoves(alignment, "ours"), theirs: findMoves(alignment, "theirs") };
  const contests = [
    ...SIDES.flatMap((side) => contestedRemovals(alignment, moves, side)),
    ...contestedCopies(alignment),
    ...contestedAdditions(alignment),
    ...(rules.contests ?? []),
  ];
  const contested = new Set(contests.flatMap(({ entries }) => entries));

  const survives = (entry: Entry): boolean =>
    contested.has(entry) || !entry.base || SIDES.every((side) => entry[side]);
  const orderIf = (preferred: Side): Entry[] => arrange(alignment, moves, preferred).filter(survives);
  const segments = cutSegments({ ours: orderIf("ours"), theirs: orderIf("theirs") }, contests);
  return new Writer(alignment, (entry) => rules.mergeEntry(entry), contested).write(segments);
}
