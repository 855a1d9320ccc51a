import { editScript, mapPositions } from "../../../git/diff/edit-script.ts";
import type { Unit } from "../cut/unit.ts";

/** A place at which an edit took units out and put others in. */
export interface Hunk {
  readonly removed: readonly Unit[];
  readonly added: readonly Unit[];
}

export function exactKey({ kind, key }: Unit): string {
  return `${kind}:${key}`;
}

/** Which unit of an edited text is which unit of the base, as far as that is known yet. */
export class Pairs {
  private readonly partners = new Map<Unit, Unit>();

  constructor(
    readonly base: readonly Unit[],
    readonly edited: readonly Unit[],
  ) {}

  /** Returns the same unit in the other text, if that is known. */
  partner(unit: Unit | null | undefined): Unit | undefined {
    return unit ? this.partners.get(unit) : undefined;
  }

  /** Does nothing if either has a partner already. */
  add(old: Unit, now: Unit): void {
    if (this.partners.has(old) || this.partners.has(now)) return;
    this.partners.set(old, now).set(now, old);
  }

  remove(old: Unit, now: Unit): void {
    this.partners.delete(old);
    this.partners.delete(now);
  }

  shareParent(old: Unit, now: Unit): boolean {
    return old.parent ? this.partner(old.parent) === now.parent : !now.parent;
  }

  unpaired(units: readonly Unit[]): Unit[] {
    return units.filter((unit) => !this.partners.has(unit));
  }

  /** Diffs the two texts, and pairs the equal units that stay in place. Returns the hunks, with their unpaired units. */
  diff(): Hunk[] {
    const { base, edited } = this;
    const edits = editScript(
      base.map((unit) => (this.partner(unit) ? String(unit.index) : exactKey(unit))),
      edited.map((unit) => String(this.partner(unit)?.index ?? exactKey(unit))),
    );
    for (const [at, position] of mapPositions(edits, base.length).entries()) {
      if (position >= 0) this.add(base[at] as Unit, edited[position] as Unit);
    }
    return edits.map(({ from, to, newFrom, newTo }) => ({
      removed: this.unpaired(base.slice(from, to)),
      added: this.unpaired(edited.slice(newFrom, newTo)),
    }));
  }
}
