import { groupBy } from "../../../support/collections.ts";
import { isListed, type Unit } from "../cut/unit.ts";
import type { Alignment, Entry } from "../match/alignment.ts";
import { otherSide, type Side } from "../versions.ts";
import { heaviestIncreasingSubsequence } from "./subsequence.ts";

/** For each entry that one side moved, its carrier: the entry itself, or the section or item that took it along. */
export type Moves = ReadonlyMap<Entry, Entry>;
export type BothMoves = Readonly<Record<Side, Moves>>;

/** If an item and a heading changed places, either could be said to have moved. The heavier is taken to have stayed. */
function stayingWeight(unit: Unit): number {
  if (unit.kind === "heading") return 1e8;
  return isListed(unit) ? 1 : 1e4;
}

/** True if it went from one section to another, and not just found a heading added or removed above it. */
function changedSection(alignment: Alignment, unit: Unit, side: Side): boolean {
  const from = alignment.entry(alignment.entry(unit).base?.parent);
  const to = alignment.entry(unit.parent);
  const isLastingSection = (entry: Entry | undefined): boolean =>
    entry?.base?.kind === "heading" && side in entry;
  if (unit.kind === "heading" || from === to || !isLastingSection(to)) return false;
  // Text whose heading was removed joins the end of the section above, and so comes after all of that section's own.
  const comesBeforeOwnText = alignment.entry(alignment.oldSibling(unit, "next"))?.base?.parent === to?.base;
  return isLastingSection(from) || comesBeforeOwnText;
}

export function findMoves(alignment: Alignment, side: Side): Moves {
  const oldIndex = (unit: Unit): number => alignment.entry(unit).base?.index ?? -1;
  const kept = alignment.units[side].filter((unit) => alignment.isOld(unit));
  const moves = new Map<Entry, Entry>();
  const isInOrder = kept.every((unit, at) => at === 0 || oldIndex(kept[at - 1] as Unit) < oldIndex(unit));
  if (isInOrder) return moves;

  const inPlace = kept.filter((unit) => !changedSection(alignment, unit, side));
  const staying = heaviestIncreasingSubsequence(inPlace, oldIndex, stayingWeight);
  for (const unit of kept) {
    if (staying.has(unit)) continue;
    const entry = alignment.entry(unit);
    const carrier = moves.get(entry) ?? entry;
    moves.set(entry, carrier);
    const stillHeld = unit.children.filter(
      (child) => !staying.has(child) && alignment.entry(child).base?.parent === entry.base,
    );
    for (const child of heaviestIncreasingSubsequence(stillHeld, oldIndex, stayingWeight)) {
      moves.set(alignment.entry(child), carrier);
    }
  }
  return moves;
}

/** True if the entry was moved for its own sake, and not just taken along. */
export function isMovedItself(moves: Moves, entry: Entry): boolean {
  return moves.get(entry) === entry;
}

interface Reordering {
  readonly entries: readonly Entry[];
  /** The range of the base over which they moved. */
  readonly from: number;
  readonly to: number;
}

/** Returns the moves that only change the order under one heading or item, by that heading or item. */
function reorderings(alignment: Alignment, moves: Moves, side: Side): Map<Unit | null, Reordering> {
  const landed = new Map<Entry, number>();
  let place = -0.5;
  for (const unit of alignment.units[side]) {
    const entry = alignment.entry(unit);
    if (isMovedItself(moves, entry)) {
      if (alignment.keepsLogicalParent(entry, side)) landed.set(entry, place);
    } else if (entry.base) {
      place = entry.base.index + 0.5;
    }
  }
  const found = new Map<Unit | null, Reordering>();
  for (const [logicalParent, entries] of groupBy(landed.keys(), (entry) => entry.base?.logicalParent)) {
    const places = entries.flatMap((entry) => [entry.base?.index ?? 0, landed.get(entry) ?? 0]);
    places.sort((a, b) => a - b);
    found.set(logicalParent, { entries, from: places[0] ?? 0, to: places.at(-1) ?? 0 });
  }
  return found;
}

/** Returns the moves that hold if `preferred` gets its way wherever the two sides' moves contradict each other. */
export function reconcileMoves(alignment: Alignment, moves: BothMoves, preferred: Side): BothMoves {
  const other = otherSide(preferred);
  const dropped = { ours: new Set<Entry>(), theirs: new Set<Entry>() };

  const preferredOrders = reorderings(alignment, moves[preferred], preferred);
  for (const [logicalParent, { entries, from, to }] of reorderings(alignment, moves[other], other)) {
    const rival = preferredOrders.get(logicalParent);
    const overlaps = rival && rival.from <= to && from <= rival.to;
    if (!overlaps) continue;
    for (const entry of entries) dropped[other].add(entry);
  }
  for (const entry of moves[other].keys()) {
    if (!isMovedItself(moves[other], entry)) continue;
    const goesAway = !alignment.keepsLogicalParent(entry, other);
    const newHolder = alignment.entry(entry[preferred]?.parent);
    const isRegrouped = newHolder !== undefined && !newHolder.base && !moves[preferred].has(entry);
    const destination = alignment.entry(entry[other]?.parent);
    const goesIntoRemoved = goesAway && destination?.base && !destination[preferred];
    const sortsRegroupedItem = isRegrouped && !goesAway && entry[preferred]?.kind === "item";
    if (goesIntoRemoved || sortsRegroupedItem) {
      dropped[other].add(entry);
    } else if (isMovedItself(moves[preferred], entry)) {
      // Sorting a list is no objection to taking an item out of it.
      const isOnlySorted = goesAway && alignment.keepsLogicalParent(entry, preferred);
      dropped[isOnlySorted ? preferred : other].add(entry);
    }
  }

  const without = (side: Side): Moves =>
    new Map([...moves[side]].filter(([, carrier]) => !dropped[side].has(carrier)));
  return { ours: without("ours"), theirs: without("theirs") };
}
