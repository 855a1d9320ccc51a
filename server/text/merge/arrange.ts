import type { Alignment, Entry } from "./alignment.ts";
import { Anchors } from "./anchors.ts";
import { type BothMoves, isMovedItself, reconcileMoves } from "./moves.ts";
import type { Unit } from "./unit.ts";
import { otherSide, SIDES, type Side } from "./versions.ts";

/** An entry that one side added or moved. */
interface Placement {
  readonly side: Side;
  readonly unit: Unit;
  /** What it comes after; null for the start of the text. */
  readonly anchor: Entry | null;
  /** Among entries of one depth at one place, the lower goes first. */
  turn: number;
}

/** What takes the place of a removed unit stays at that place, ahead of whatever was added after it. */
const REPLACES = -1;
/** How many additions of the other side may lie between a unit's anchor and the unit that it replaces. */
const MAX_LOOK_AHEAD = 50;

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
      const isTakenAlong = moves[side].has(entry) && !isMovedItself(moves[other], entry);
      const isTakenAlongByOther = moves[other].has(entry) && parent && placers.get(parent) !== side;
      // The other side removed it and moved what held it. Should it be kept after all, it belongs there.
      const isLeftBehind =
        entry.base && !entry[other] && parent && (moves[other].has(parent) || placers.has(parent));
      if (
        isNew ||
        isLeftBehind ||
        isMovedItself(moves[side], entry) ||
        (isTakenAlong && !isTakenAlongByOther)
      )
        placers.set(entry, side);
    }
  }
  return placers;
}

/** What continues a list goes first and what starts the next list last. Otherwise the earlier save goes first. */
function turnFor(alignment: Alignment, unit: Unit, side: Side): number {
  const later = side === "ours" ? 1 : 0;
  const isNew = !alignment.isOld(unit);
  if (alignment.oldMate(unit, "previous")) return (isNew ? 2 : 0) + later;
  if (alignment.oldMate(unit, "next")) return (isNew ? 20 : 22) + later;
  return (isNew ? 12 : 10) + later;
}

/** A linked list of entries, into which the placements are inserted. */
class Order {
  /** Null stands for the start as a key, and for the end as a value. */
  private readonly next = new Map<Entry | null, Entry | null>();

  constructor(private readonly placements: ReadonlyMap<Entry, Placement>) {}

  startWith(base: readonly Entry[]): void {
    let last: Entry | null = null;
    for (const entry of base.filter((one) => !this.placements.has(one))) {
      this.next.set(last, entry);
      last = entry;
    }
    this.next.set(last, null);
  }

  /** An entry waits until its anchor has its own place. Of entries that wait for each other, one goes at the start. */
  placeAll(): void {
    let waiting = [...this.placements];
    while (waiting.length > 0) {
      const count = waiting.length;
      waiting = waiting.filter(([entry, placement]) => {
        const isReady = this.next.has(placement.anchor);
        if (isReady) this.insert(entry, this.placeFor(placement));
        return !isReady;
      });
      const stuck = waiting.length === count && waiting.shift();
      if (stuck) this.insert(stuck[0], null);
    }
  }

  toArray(): Entry[] {
    return [...this.after(null)];
  }

  private *after(entry: Entry | null): Generator<Entry> {
    for (let at = this.next.get(entry); at; at = this.next.get(at)) yield at;
  }

  private insert(entry: Entry, after: Entry | null): void {
    this.next.set(entry, this.next.get(after) ?? null).set(after, entry);
  }

  /** After the anchor come things that this side has not seen there. It passes those that should come first. */
  private placeFor(placement: Placement): Entry | null {
    const { side, unit, anchor } = placement;
    const before = anchor && this.placements.get(anchor);
    if (before?.turn === REPLACES && before.side === side && before.unit.depth >= unit.depth)
      placement.turn = REPLACES;

    let place = anchor;
    let passing = true;
    let lookedAhead = 0;
    for (const entry of this.after(anchor)) {
      const placed = this.placements.get(entry);
      const isRemoved = !placed && !entry[side];
      const met = placed?.unit ?? (isRemoved ? entry.base : nested(entry, side));
      if (!met || met.depth < unit.depth) break;
      // What this side has too, and has after the unit, stays after it.
      if (placed && (placed.side === side || !entry.base) && (entry[side]?.index ?? -1) > unit.index) break;
      if (isRemoved && met.kind === unit.kind && met.depth === unit.depth) placement.turn = REPLACES;

      if (isRemoved) passing = true;
      else if (met.depth === unit.depth) passing &&= placed !== undefined && placed.turn <= placement.turn;
      if (passing) place = entry;
      else if (++lookedAhead > MAX_LOOK_AHEAD) break;
    }
    return place;
  }
}

/** The other side's unit, if that side made the item part of the one above it. */
function nested(entry: Entry, side: Side): Unit | undefined {
  const there = entry[otherSide(side)];
  return there?.kind === "item" && there.depth > (entry[side]?.depth ?? 0) ? there : undefined;
}
