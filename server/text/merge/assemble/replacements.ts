import { groupBy } from "../../../support/collections.ts";
import { hasUniqueName, type Unit } from "../cut/unit.ts";
import type { Alignment, Entry } from "../match/alignment.ts";
import { otherSide, type Side } from "../versions.ts";
import { isMovedItself, type Moves } from "./moves.ts";

/**
 * Finds where a side removed units and put new ones in their place. For each removed entry there, it gives all the
 * removed and new entries of that place. What the other side added as well replaces nothing.
 */
export function findReplacements(
  alignment: Alignment,
  moves: Moves,
  side: Side,
): Map<Entry, readonly Entry[]> {
  const byPlace = (units: readonly Unit[]): Map<Entry | null, Unit[]> => {
    let place: Entry | null = null;
    return groupBy(units, (unit) => {
      const entry = alignment.entry(unit);
      if (!entry.base || !entry[side]) return place;
      if (!isMovedItself(moves, entry)) place = entry;
      return undefined;
    });
  };

  const additions = byPlace(alignment.units[side]);
  const replacements = new Map<Entry, readonly Entry[]>();
  for (const [place, removed] of byPlace(alignment.units.base)) {
    const added = additions.get(place) ?? [];
    if (added.some((unit) => alignment.entry(unit)[otherSide(side)])) continue;
    const old = removed.filter((unit) => !hasUniqueName(unit));
    const now = counterparts(alignment, added, old);
    if (now.length === 0) continue;
    const replaced = counterparts(alignment, old, now).map((unit) => alignment.entry(unit));
    const entries = [...replaced, ...now.map((unit) => alignment.entry(unit))];
    for (const entry of replaced) replacements.set(entry, entries);
  }
  return replacements;
}

/**
 * Returns those of `units` that have the same parent as one of `others`, with all that they hold. A heading counts
 * only beside a heading, and a block only beside a block.
 */
function counterparts(alignment: Alignment, units: readonly Unit[], others: readonly Unit[]): Unit[] {
  const parents = (headings: boolean): Set<Entry | undefined> => {
    const alike = others.filter(({ kind }) => (kind === "heading") === headings);
    return new Set(alike.map(({ parent }) => alignment.entry(parent)));
  };
  const sectionParents = parents(true);
  const blockParents = parents(false);
  const found = new Set<Unit>();
  for (const unit of units) {
    if (hasUniqueName(unit)) continue;
    const wanted = unit.kind === "heading" ? sectionParents : blockParents;
    const isInsideFound = unit.parent !== null && found.has(unit.parent);
    if (isInsideFound || wanted.has(alignment.entry(unit.parent))) found.add(unit);
  }
  return [...found];
}
