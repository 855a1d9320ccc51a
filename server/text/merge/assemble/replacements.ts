import { hasUniqueName, type Unit } from "../cut/unit.ts";
import type { Alignment, Entry } from "../match/alignment.ts";
import { otherSide, type Side } from "../versions.ts";
import { isMovedItself, type Moves } from "./moves.ts";
import { groupBy } from "./subsequence.ts";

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
    const now = standingFor(alignment, added, old);
    if (now.length === 0) continue;
    const replaced = standingFor(alignment, old, now).map((unit) => alignment.entry(unit));
    const entries = [...replaced, ...now.map((unit) => alignment.entry(unit))];
    for (const entry of replaced) replacements.set(entry, entries);
  }
  return replacements;
}

/** Those of `units` that have the parent of one of `others`, with all that they hold. A section stands only for one. */
function standingFor(alignment: Alignment, units: readonly Unit[], others: readonly Unit[]): Unit[] {
  const parents = (headings: boolean): Set<Entry | undefined> => {
    const alike = others.filter(({ kind }) => (kind === "heading") === headings);
    return new Set(alike.map(({ parent }) => alignment.entry(parent)));
  };
  const [ofSections, ofBlocks] = [parents(true), parents(false)];
  const found = new Set<Unit>();
  for (const unit of units) {
    const isBeside = (unit.kind === "heading" ? ofSections : ofBlocks).has(alignment.entry(unit.parent));
    if (!hasUniqueName(unit) && (isBeside || (unit.parent && found.has(unit.parent)))) found.add(unit);
  }
  return [...found];
}
