import { followsOn, isListed, type Unit } from "../cut/unit.ts";
import type { Alignment, Entry } from "../match/alignment.ts";
import { otherSide, type Side } from "../versions.ts";
import { isMovedItself, type Moves } from "./moves.ts";

/** Finds what each unit that one side added or moved should come after, given that the other side moved things too. */
export class Anchors {
  private readonly other: Side;
  /** What the other side's moves take along. That includes the units of this side that go with them. */
  private readonly carriers: Map<Entry, Entry>;

  /** Where it is uncertain whether a unit should go with its neighbours, it does so only if `yields`. */
  constructor(
    private readonly alignment: Alignment,
    private readonly side: Side,
    private readonly otherMoves: Moves,
    private readonly yields: boolean,
  ) {
    this.other = otherSide(side);
    this.carriers = new Map(otherMoves);
  }

  /** Null for the start of the text. Ask in the order of the side's own text. */
  find(unit: Unit): Entry | null {
    const { alignment } = this;
    const companion = this.companion(unit);
    const leads = companion && companion.index > unit.index && unit.group[0] === unit;
    const carrier = this.carrier(companion ?? unit.parent);
    if (carrier) this.carriers.set(alignment.entry(unit), carrier);
    else this.carriers.delete(alignment.entry(unit));

    if (leads) {
      const there = alignment.entry(companion)[this.other] as Unit;
      return alignment.entry(alignment.units[this.other][there.index - 1]) ?? null;
    }
    const splitAt = this.yields ? undefined : this.splitOfList(unit);
    for (let at = (splitAt ?? unit).index - 1; at >= 0; at--) {
      const candidate = alignment.units[this.side][at] as Unit;
      if (candidate === unit.parent || this.carrier(candidate) === carrier) return alignment.entry(candidate);
    }
    return null;
  }

  private carrier(unit: Unit | null | undefined): Entry | undefined {
    return unit ? this.carriers.get(this.alignment.entry(unit)) : undefined;
  }

  /** The neighbour that the other side moved, if the unit goes with it. */
  private companion(unit: Unit): Unit | undefined {
    const { alignment, otherMoves, other } = this;
    if (otherMoves.size === 0) return undefined;
    const [firstChild] = unit.children;
    const splitsSection = firstChild && !alignment.isOld(unit) && this.travelsWithPrevious(unit, firstChild);
    if (splitsSection) return alignment.units[this.side][unit.index - 1];

    const directions = ["previous", "next"] as const;
    const mates = directions.map((direction) => alignment.oldMate(unit, direction));
    const inList = mates.some(Boolean);
    const [previous, next] = inList
      ? mates
      : directions.map((direction) => alignment.oldSibling(unit, direction));
    const isMoved = (one: Unit | undefined): one is Unit =>
      Boolean(one && isMovedItself(otherMoves, alignment.entry(one)));
    const moved = [previous, next].find(isMoved);
    if (!moved) return undefined;

    const isGroupMoved = ({ group }: Unit): boolean =>
      group.every((mate) => isMoved(mate) || !alignment.entry(mate)[other]);
    const isBetweenMoved = isMoved(previous) && isMoved(next) && this.staySideBySide(previous, next);
    const continues = inList
      ? isGroupMoved(unit)
      : followsOn(unit) && moved === previous && isGroupMoved(moved);
    if (!isBetweenMoved && !continues) return unit.kind === "line" && this.yields ? moved : undefined;
    if (alignment.isAtHome(alignment.entry(moved), other)) return moved;
    return this.yields && (isBetweenMoved || !this.wasPickedOut(moved)) ? moved : undefined;
  }

  /** True for an item that went away for its own sake, as a finished task does, and not as part of its list. */
  private wasPickedOut(unit: Unit): boolean {
    const { alignment, other, side } = this;
    const mates = alignment.entry(unit)[other]?.group ?? [];
    const isStranger = (mate: Unit): boolean =>
      alignment.isOld(mate) && alignment.entry(mate)[side]?.group !== unit.group;
    return isListed(unit) && (mates.length === 1 || mates.some(isStranger));
  }

  private travelsWithPrevious(unit: Unit, child: Unit): boolean {
    const carrier = this.carrier(child);
    const previous = this.alignment.units[this.side][unit.index - 1];
    return carrier !== undefined && carrier === this.carrier(previous);
  }

  private staySideBySide(previous: Unit, next: Unit): boolean {
    const { alignment, other } = this;
    const there = alignment.entry(previous)[other] as Unit;
    return alignment.entry(alignment.oldSibling(there, "next")) === alignment.entry(next);
  }

  /**
   * For the first item added at the end of a list that the other side split with a heading or a paragraph: the
   * first item of the second part. Nobody can tell which part the new item was meant for.
   */
  private splitOfList(unit: Unit): Unit | undefined {
    const { alignment, other } = this;
    const { previous } = unit;
    if (unit.kind !== "item" || previous?.group !== unit.group || !alignment.isOld(previous)) {
      return undefined;
    }
    if (alignment.oldMate(unit, "next")) return undefined;

    const listThere = (mate: Unit): Unit[] | undefined => {
      const entry = alignment.entry(mate);
      const there = this.otherMoves.has(entry) ? undefined : entry[other];
      return there?.depth === mate.depth ? there.group : undefined;
    };
    const oldList = alignment.entry(previous).base?.group;
    const kept = unit.group.filter(
      (mate) => alignment.entry(mate).base?.group === oldList && listThere(mate),
    );
    const first = kept[0] && listThere(kept[0]);
    return kept.find((mate) => listThere(mate) !== first);
  }
}
