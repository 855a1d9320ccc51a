import { editScript } from "../../../git/diff/edit-script.ts";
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

  /** For a unit of either text. */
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

  single(units: readonly Unit[]): Unit[] {
    return units.filter((unit) => !this.partners.has(unit));
  }

  /** A diff of the two texts, which pairs the equal units that it leaves in place. Returns what is still single. */
  diff(): Hunk[] {
    const { base, edited } = this;
    const edits = editScript(
      base.map((unit) => (this.partner(unit) ? String(unit.index) : exactKey(unit))),
      edited.map((unit) => String(this.partner(unit)?.index ?? exactKey(unit))),
    );
    let at = 0;
    const keepUpTo = (end: number, shift: number): void => {
      for (; at < end; at++) this.add(base[at] as Unit, edited[at + shift] as Unit);
    };
    for (const { from, to, newFrom } of edits) {
      keepUpTo(from, newFrom - from);
      at = to;
    }
    keepUpTo(base.length, edited.length - base.length);
    return edits.map(({ from, to, newFrom, newTo }) => ({
      removed: this.single(base.slice(from, to)),
      added: this.single(edited.slice(newFrom, newTo)),
    }));
  }
}
