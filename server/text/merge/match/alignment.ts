import type { Sequence, Unit } from "../cut/unit.ts";
import { mapVersions, SIDES, type Side, type Version, type Versions } from "../versions.ts";
import { matchUnits } from "./match.ts";

/** One thing, as each version has it. A version that lacks it has no unit here. */
export type Entry = { [V in Version]?: Unit };

/** The three versions of a text, with each unit tied to the same thing in the other two. */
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
    for (const side of SIDES) {
      const pairs = matchUnits(this.units.base, this.units[side]);
      for (const unit of this.units[side]) {
        const old = pairs.partner(unit);
        this.tie(old ? this.entry(old) : {}, side, unit);
      }
    }
  }

  entry(unit: Unit): Entry;
  entry(unit: Unit | null | undefined): Entry | undefined;
  entry(unit: Unit | null | undefined): Entry | undefined {
    return unit ? this.entries.get(unit) : undefined;
  }

  isOld(unit: Unit): boolean {
    return this.entry(unit).base !== undefined;
  }

  /** The nearest sibling on one side of `unit` that the base has too. */
  oldSibling(unit: Unit, direction: "previous" | "next"): Unit | undefined {
    const known = this.oldSiblings[direction];
    const passed = [unit];
    let sibling = unit[direction];
    for (; sibling && !this.isOld(sibling) && !known.has(sibling); sibling = sibling[direction])
      passed.push(sibling);
    const found = sibling && !this.isOld(sibling) ? known.get(sibling) : (sibling ?? undefined);
    for (const one of passed) known.set(one, found);
    return found;
  }

  /** As `oldSibling`, but only within the unit's own list, table or quote. */
  oldMate(unit: Unit, direction: "previous" | "next"): Unit | undefined {
    const sibling = unit.group.length > 1 ? this.oldSibling(unit, direction) : undefined;
    return sibling?.group === unit.group ? sibling : undefined;
  }

  /** True if this side has the entry under the same heading, item or introduction as the base. */
  isAtHome(entry: Entry, side: Side): boolean {
    return this.entry(entry[side]?.home) === this.entry(entry.base?.home);
  }

  /** Says that `unit` is this side's version of `entry`. */
  tie(entry: Entry, side: Side, unit: Unit): void {
    entry[side] = unit;
    this.entries.set(unit, entry);
  }
}

/** The entry in whichever version has it. */
export function anyUnit(entry: Entry): Unit {
  return (entry.theirs ?? entry.ours ?? entry.base) as Unit;
}

export function isInAllVersions(entry: Entry): entry is Versions<Unit> {
  return Boolean(entry.base && entry.ours && entry.theirs);
}
