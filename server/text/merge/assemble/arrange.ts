import { followsOn, type Unit } from "../cut/unit.ts";
import type { Alignment, Entry } from "../match/alignment.ts";
import { otherSide, SIDES_IN_SAVE_ORDER, type Side } from "../versions.ts";
import { Anchors } from "./anchors.ts";
import { type BothMoves, isMovedItself, reconcileMoves } from "./moves.ts";
import { FIRST, Order, type Placement } from "./order.ts";

/**
 * The order of entries that come to one place, from first to last. What continues the list before that place stays
 * with it, and so does what starts the list after it.
 */
const PLACEMENT_ORDER = [
  "moved to an end",
  "added to an end",
  "added after a block",
  "moved",
  "added",
  "added to a start",
  "moved to a start",
] as const;

/**
 * Puts every entry of the three versions in one order, the removed ones too. It starts from the base, and puts what
 * each side added or moved after its anchor. Where the sides contradict each other, `preferred` gets its way.
 */
export function arrange(alignment: Alignment, allMoves: BothMoves, preferred: Side): Entry[] {
  const moves = reconcileMoves(alignment, allMoves, preferred);
  const decidingSides = findDecidingSides(alignment, moves);
  const placements = new Map<Entry, Placement>();
  for (const side of SIDES_IN_SAVE_ORDER) {
    const anchors = new Anchors(alignment, side, moves[otherSide(side)], side !== preferred);
    for (const unit of alignment.units[side]) {
      const entry = alignment.entry(unit);
      if (decidingSides.get(entry) !== side) continue;
      const anchor = anchors.find(unit);
      placements.set(entry, { side, unit, anchor, rank: findRank(alignment, unit, side) });
    }
  }

  const order = new Order(placements);
  order.startWith(alignment.units.base.map((unit) => alignment.entry(unit)));
  order.placeAll();
  return order.toArray();
}

/**
 * Finds, for each entry, the side that decides where it goes. An entry that is not listed stays where the base has
 * it.
 */
function findDecidingSides(alignment: Alignment, moves: BothMoves): Map<Entry, Side> {
  const decidingSides = new Map<Entry, Side>();
  for (const side of SIDES_IN_SAVE_ORDER) {
    const other = otherSide(side);
    for (const unit of alignment.units[side]) {
      const entry = alignment.entry(unit);
      const parent = alignment.entry(unit.parent);
      const isNew = !entry.base && !decidingSides.has(entry);
      const followsParent = !moves[other].has(entry) || !parent || decidingSides.get(parent) === side;
      const isTakenAlong = moves[side].has(entry) && !isMovedItself(moves[other], entry) && followsParent;
      // The other side removed this entry and moved its parent. If the entry is kept after all, it follows the parent.
      const isLeftBehind =
        entry.base && !entry[other] && parent && (moves[other].has(parent) || decidingSides.has(parent));
      if (isNew || isTakenAlong || isLeftBehind || isMovedItself(moves[side], entry)) {
        decidingSides.set(entry, side);
      }
    }
  }
  return decidingSides;
}

function describePlacement(alignment: Alignment, unit: Unit): (typeof PLACEMENT_ORDER)[number] {
  const verb = alignment.isOld(unit) ? "moved" : "added";
  if (alignment.oldSiblingInGroup(unit, "previous")) return `${verb} to an end`;
  if (alignment.oldSiblingInGroup(unit, "next")) return `${verb} to a start`;
  return verb === "added" && followsOn(unit) ? "added after a block" : verb;
}

/** Among placements of the same kind, the earlier save goes first. */
function findRank(alignment: Alignment, unit: Unit, side: Side): number {
  if (unit.kind === "front matter") return FIRST;
  const kind = PLACEMENT_ORDER.indexOf(describePlacement(alignment, unit));
  return kind * SIDES_IN_SAVE_ORDER.length + SIDES_IN_SAVE_ORDER.indexOf(side);
}
