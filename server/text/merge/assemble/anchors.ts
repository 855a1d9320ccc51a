import { DIRECTIONS, followsOn, isListed, type Unit } from "../cut/unit.ts";
import type { Alignment, Entry } from "../match/alignment.ts";
import { otherSide, type Side } from "../versions.ts";
import { isMovedItself, type Moves } from "./moves.ts";

/** Finds what each unit that one side added or moved should come after, given that the other side moved things too. */
export class Anchors {
  private readonly other: Side;
  /** What the other side's moves take along. That includes the units of this side that go with them. */
  private readonly carriers: Map<Entry, Entry>;

  /** `defers` decides the doubtful cases: if it is true, a unit goes along when the other side moves its neighbours. */
  constructor(
    private readonly alignment: Alignment,
    private readonly side: Side,
    private readonly otherMoves: Moves,
    private readonly defers: boolean,
  ) {
    this.other = otherSide(side);
    this.carriers = new Map(otherMoves);
  }

  /** Returns the entry that `unit` comes after, or null for the start. Call it in the order of the side's own text. */
  find(unit: Unit): Entry | null {
    const { alignment } = this;
    const movedNeighbour = this.movedNeighbour(unit);
    const leads = movedNeighbour && movedNeighbour.index > unit.index && unit.group[0] === unit;
    const carrier = this.carrier(movedNeighbour ?? unit.parent);
    if (carrier) this.carriers.set(alignment.entry(unit), carrier);
    else this.carriers.delete(alignment.entry(unit));

    if (leads) {
      const there = alignment.entry(movedNeighbour)[this.other] as Unit;
      return alignment.entry(alignment.units[this.other][there.index - 1]) ?? null;
    }
    const splitAt = this.defers ? undefined : this.splitOfList(unit);
    for (let at = (splitAt ?? unit).index - 1; at >= 0; at--) {
      const candidate = alignment.units[this.side][at] as Unit;
      if (candidate === unit.parent || this.carrier(candidate) === carrier) return alignment.entry(candidate);
    }
    return null;
  }

  private carrier(unit: Unit | null | undefined): Entry | undefined {
    return unit ? this.carriers.get(this.alignment.entry(unit)) : undefined;
  }

  /** Returns the neighbour that the other side moved, if the unit should move with it. */
  private movedNeighbour(unit: Unit): Unit | undefined {
    const { alignment, otherMoves, other } = this;
    if (otherMoves.size === 0) return undefined;
    const [firstChild] = unit.children;
    const splitsSection = firstChild && !alignment.isOld(unit) && this.travelsWithPrevious(unit, firstChild);
    if (splitsSection) return alignment.units[this.side][unit.index - 1];

    const siblings = DIRECTIONS.map((direction) => alignment.oldSiblingInGroup(unit, direction));
    const inList = siblings.some(Boolean);
    const [previous, next] = inList
      ? siblings
      : DIRECTIONS.map((direction) => alignment.oldSibling(unit, direction));
    const isMoved = (one: Unit | undefined): one is Unit =>
      Boolean(one && isMovedItself(otherMoves, alignment.entry(one)));
    const moved = [previous, next].find(isMoved);
    if (!moved) return undefined;

    const isGroupMoved = ({ group }: Unit): boolean =>
      group.every((sibling) => isMoved(sibling) || !alignment.entry(sibling)[other]);
    const isBetweenMoved = isMoved(previous) && isMoved(next) && this.staySideBySide(previous, next);
    const continues = inList
      ? isGroupMoved(unit)
      : followsOn(unit) && moved === previous && isGroupMoved(moved);
    if (!isBetweenMoved && !continues) {
      const followsAsLine = unit.kind === "line" && this.defers;
      return followsAsLine ? moved : undefined;
    }
    if (alignment.keepsLogicalParent(alignment.entry(moved), other)) return moved;
    if (!this.defers) return undefined;
    return isBetweenMoved || !this.wasPickedOut(moved) ? moved : undefined;
  }

  /** True for an item that went away for its own sake, as a finished task does, and not as part of its list. */
  private wasPickedOut(unit: Unit): boolean {
    const { alignment, other, side } = this;
    const siblings = alignment.entry(unit)[other]?.group ?? [];
    const isFromOtherList = (sibling: Unit): boolean =>
      alignment.isOld(sibling) && alignment.entry(sibling)[side]?.group !== unit.group;
    return isListed(unit) && (siblings.length === 1 || siblings.some(isFromOtherList));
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
    if (alignment.oldSiblingInGroup(unit, "next")) return undefined;

    const listThere = (sibling: Unit): Unit[] | undefined => {
      const entry = alignment.entry(sibling);
      const there = this.otherMoves.has(entry) ? undefined : entry[other];
      return there?.depth === sibling.depth ? there.group : undefined;
    };
    const oldList = alignment.entry(previous).base?.group;
    const kept = unit.group.filter(
      (sibling) => alignment.entry(sibling).base?.group === oldList && listThere(sibling),
    );
    const first = kept[0] && listThere(kept[0]);
    return kept.find((sibling) => listThere(sibling) !== first);
  }
}
