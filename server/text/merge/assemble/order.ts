import type { Unit } from "../cut/unit.ts";
import type { Entry } from "../match/alignment.ts";
import { otherSide, type Side } from "../versions.ts";

/** An entry that one side added or moved. */
export interface Placement {
  readonly side: Side;
  readonly unit: Unit;
  /** What it comes after; null for the start of the text. */
  readonly anchor: Entry | null;
  /** Among entries of one depth at one place, the lower goes first. */
  rank: number;
}

/** What takes the place of a removed unit stays at that place, ahead of whatever was added after it. */
const REPLACES = -1;
/** For what must come right after its anchor. */
export const FIRST = -2;
/** How many additions of the other side may lie between a unit's anchor and the unit that it replaces. */
const MAX_LOOK_AHEAD = 50;

/** A linked list of entries, into which the placements are inserted. */
export class Order {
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
      const stillWaiting: [Entry, Placement][] = [];
      for (const [entry, placement] of waiting) {
        if (this.next.has(placement.anchor)) this.insert(entry, this.placeFor(placement));
        else stillWaiting.push([entry, placement]);
      }
      const isStuck = stillWaiting.length === waiting.length;
      const first = isStuck ? stillWaiting.shift() : undefined;
      if (first) this.insert(first[0], null);
      waiting = stillWaiting;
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

  /**
   * Returns the entry to insert after. The anchor may be followed by entries that this side does not have there, such
   * as the other side's additions. The new entry goes behind those that should come first.
   */
  private placeFor(placement: Placement): Entry | null {
    const { side, unit, anchor } = placement;
    if (placement.rank === FIRST) return anchor;
    const before = anchor && this.placements.get(anchor);
    const continuesReplacement =
      before?.rank === REPLACES && before.side === side && before.unit.depth >= unit.depth;
    if (continuesReplacement) placement.rank = REPLACES;

    let place = anchor;
    let passing = true;
    let lookedAhead = 0;
    for (const entry of this.after(anchor)) {
      const placed = this.placements.get(entry);
      const isRemoved = !placed && !entry[side];
      let met = placed?.unit;
      met ??= isRemoved ? entry.base : nested(entry, side);
      if (!met || met.depth < unit.depth) break;
      // Stop at an entry that comes after `unit` in this side's own text, so that their order is kept.
      const comesLater = (entry[side]?.index ?? -1) > unit.index;
      if (placed && comesLater && (placed.side === side || !entry.base)) break;
      if (isRemoved && met.kind === unit.kind && met.depth === unit.depth) placement.rank = REPLACES;

      if (isRemoved) passing = true;
      else if (met.depth === unit.depth) passing &&= placed !== undefined && placed.rank <= placement.rank;
      if (passing) place = entry;
      else if (++lookedAhead > MAX_LOOK_AHEAD) break;
    }
    return place;
  }
}

/** Returns the other side's unit, if that side made the item part of the one above it. */
function nested(entry: Entry, side: Side): Unit | undefined {
  const there = entry[otherSide(side)];
  const depth = Math.max(entry.base?.depth ?? 0, entry[side]?.depth ?? 0);
  return there?.kind === "item" && there.depth > depth ? there : undefined;
}
