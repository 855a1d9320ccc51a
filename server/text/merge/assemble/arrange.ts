import { followsOn, type Unit } from "../cut/unit.ts";
import type { Alignment, Entry } from "../match/alignment.ts";
import { otherSide, SIDES, type Side } from "../versions.ts";
import { Anchors } from "./anchors.ts";
import { type BothMoves, isMovedItself, reconcileMoves } from "./moves.ts";
import { FIRST, Order, type Placement } from "./order.ts";

/**
 * The order of entries that come to one place, from first to last. What continues the list before that place stays
 * with it, and so does what starts the list after it.
 */
const TURNS = [
  "moved to an end",
  "added to an end",
  "added after a block",
  "moved",
  "added",
  "added to a start",
  "moved to a start",
];

/**
 * Puts every entry of the three versions in one order, the removed ones too. It starts from the base, and puts what
 * each side added or moved after its anchor. Where the sides contradict each other, `preferred` gets its way.
 */
export function arrange(alignment: Alignment, allMoves: BothMoves, preferred: Side): Entry[] {
  const moves = reconcileMoves(alignment, allMoves, preferred);
  const placers = findPlacers(alignment, moves);
  const placements = new Map<Entry, Placement>();
  for (const side of SIDES) {
    const anchors = new Anchors(alignment, side, moves[otherSide(side)], side !== preferred);
    for (const unit of alignment.units[side]) {
      const entry = alignment.entry(unit);
      if (placers.get(entry) !== side) continue;
      placements.set(entry, { side, unit, anchor: anchors.find(unit), turn: turnFor(alignment, unit, side) });
    }
  }

  const order = new Order(placements);
  order.startWith(alignment.units.base.map((unit) => alignment.entry(unit)));
  order.placeAll();
  return order.toArray();
}

/** The side that says where an entry goes. One that has none keeps its place in the base. */
function findPlacers(alignment: Alignment, moves: BothMoves): Map<Entry, Side> {
  const placers = new Map<Entry, Side>();
  for (const side of SIDES) {
    const other = otherSide(side);
    for (const unit of alignment.units[side]) {
      const entry = alignment.entry(unit);
      const parent = alignment.entry(unit.parent);
      const isNew = !entry.base && !placers.has(entry);
      const followsParent = !moves[other].has(entry) || !parent || placers.get(parent) === side;
      const isTakenAlong = moves[side].has(entry) && !isMovedItself(moves[other], entry) && followsParent;
      // The other side removed it and moved what held it. Should it be kept after all, it belongs there.
      const isLeftBehind =
        entry.base && !entry[other] && parent && (moves[other].has(parent) || placers.has(parent));
      if (isNew || isTakenAlong || isLeftBehind || isMovedItself(moves[side], entry)) {
        placers.set(entry, side);
      }
    }
  }
  return placers;
}

/** Within each of the turns, the earlier save goes first. */
function turnFor(alignment: Alignment, unit: Unit, side: Side): number {
  if (unit.kind === "front matter") return FIRST;
  let turn = alignment.isOld(unit) ? "moved" : "added";
  if (alignment.oldMate(unit, "previous")) turn += " to an end";
  else if (alignment.oldMate(unit, "next")) turn += " to a start";
  else if (turn === "added" && followsOn(unit)) turn += " after a block";
  return TURNS.indexOf(turn) * SIDES.length + SIDES.indexOf(side);
}
