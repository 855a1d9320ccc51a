import { isListed, type Unit } from "../cut/unit.ts";
import { type Alignment, anyUnit, type Entry } from "../match/alignment.ts";
import { mapVersions, mergeSpace, SIDES, VERSIONS, type Version } from "../versions.ts";

/** The white space between two entries of the merged text. `first` is undefined at its start, `second` at its end. */
export function gapBetween(
  alignment: Alignment,
  first: Entry | undefined,
  second: Entry | undefined,
): string {
  const { sequences, units } = alignment;
  if (!second) return first ? mergeSpace(mapVersions(sequences, ({ tail }) => tail)) : "";
  if (!first) return mergeSpace(mapVersions(units, (all) => all[0]?.gap ?? ""));

  const entryBefore = (version: Version): Entry | undefined =>
    alignment.entry(units[version][(second[version]?.index ?? 0) - 1]);
  const old = second.base?.gap;
  const [theirs, ours] = SIDES.map((side) => (entryBefore(side) === first ? second[side]?.gap : undefined));
  if (ours !== undefined && theirs !== undefined) return mergeSpace({ base: old ?? "", ours, theirs });

  const gap = ours ?? theirs ?? likelyGap(alignment, first, second);
  // One side made a break here, and the other put something before it.
  const widened = SIDES.map((side) =>
    entryBefore(side) === entryBefore("base") ? second[side]?.gap : undefined,
  );
  return (gap === old && widened.find((one) => one && one.length > gap.length)) || gap;
}

/** For entries that are neighbours in no version: a gap that either has towards something like the other. */
function likelyGap(alignment: Alignment, first: Entry, second: Entry): string {
  const [a, b] = [anyUnit(first), anyUnit(second)];
  const isLike = (unit: Unit | undefined, model: Unit): unit is Unit =>
    unit?.kind === model.kind && unit.quoted === model.quoted && unit.depth === model.depth;
  for (const version of VERSIONS.toReversed()) {
    const units = alignment.units[version];
    const own = second[version];
    if (own && isLike(units[own.index - 1], a)) return own.gap;
    const following = first[version] && units[first[version].index + 1];
    if (isLike(following, b)) return following.gap;
  }
  if (b.kind === "sentence") return alignment.units.theirs[1]?.gap ?? " ";
  const isTight = b.kind === "row" || (a.kind === b.kind && isListed(b));
  return isTight || b.kind === "line" || b.kind === "property" ? "\n" : "\n\n";
}
