import type { Direction, Sequence, Unit } from "../cut/unit.ts";
import { mapVersions, SIDES_IN_SAVE_ORDER, type Side, type Version, type Versions } from "../versions.ts";
import { matchUnits } from "./match.ts";

/** One thing, as each version has it. A version that lacks it has no unit here. */
export type Entry = { [V in Version]?: Unit };

/** The three versions of a text, with each unit linked to the same thing in the other two. */
export class Alignment {
  readonly units: Versions<readonly Unit[]>;
  private readonly entries = new Map<Unit, Entry>();
  private readonly oldSiblings = {
    previous: new Map<Unit, Unit | undefined>(),
    next: new Map<Unit, Unit | undefined>(),
  };

  constructor(readonly sequences: Versions<Sequence>) {
    this.units = mapVersions(sequences, ({ units }) => units);
    for (const base of this.units.base) this.entries.set(base, { base });
    for (const side of SIDES_IN_SAVE_ORDER) {
      const pairs = matchUnits(this.units.base, this.units[side]);
      for (const unit of this.units[side]) {
        const old = pairs.partner(unit);
        this.link(old ? this.entry(old) : {}, side, unit);
      }
    }
  }

  entry(unit: Unit): Entry;
  entry(unit: Unit | null | undefined): Entry | undefined;
  entry(unit: Unit | null | undefined): Entry | undefined {
    return unit ? this.entries.get(unit) : undefined;
  }

  /** True if the base has this unit too. */
  isOld(unit: Unit): boolean {
    return this.entry(unit).base !== undefined;
  }

  /** Returns the nearest sibling before or after `unit` that the base has too. */
  oldSibling(unit: Unit, direction: Direction): Unit | undefined {
    const known = this.oldSiblings[direction];
    const passed = [unit];
    let sibling = unit[direction];
    while (sibling && !this.isOld(sibling) && !known.has(sibling)) {
      passed.push(sibling);
      sibling = sibling[direction];
    }
    let found = sibling ?? undefined;
    if (sibling && !this.isOld(sibling)) found = known.get(sibling);
    for (const one of passed) known.set(one, found);
    return found;
  }

  /** As `oldSibling`, but only within the unit's own list, table or quote. */
  oldSiblingInGroup(unit: Unit, direction: Direction): Unit | undefined {
    const sibling = unit.group.length > 1 ? this.oldSibling(unit, direction) : undefined;
    return sibling?.group === unit.group ? sibling : undefined;
  }

  /** True if this side has the entry under the same heading, item or introduction as the base. */
  keepsLogicalParent(entry: Entry, side: Side): boolean {
    return this.entry(entry[side]?.logicalParent) === this.entry(entry.base?.logicalParent);
  }

  /** Records that `unit` is this side's version of `entry`. */
  link(entry: Entry, side: Side, unit: Unit): void {
    entry[side] = unit;
    this.entries.set(unit, entry);
  }
}

/** Returns the entry's unit in whichever version has it. */
export function anyUnit(entry: Entry): Unit {
  return (entry.theirs ?? entry.ours ?? entry.base) as Unit;
}

export function isInAllVersions(entry: Entry): entry is Versions<Unit> {
  return Boolean(entry.base && entry.ours && entry.theirs);
}
