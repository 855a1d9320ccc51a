import { isListed, type Unit } from "../cut/unit.ts";
import { type Alignment, anyUnit, type Entry } from "../match/alignment.ts";
import {
  mapVersions,
  mergeSpace,
  SIDES_IN_SAVE_ORDER,
  type Side,
  VERSIONS,
  type Version,
} from "../versions.ts";

/**
 * Returns the white space between two entries of the merged text. `first` is undefined at its start, `second` at its
 * end.
 */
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
  const gapAfter = (before: Entry | undefined, side: Side): string | undefined =>
    entryBefore(side) === before ? second[side]?.gap : undefined;
  const ours = gapAfter(first, "ours");
  const theirs = gapAfter(first, "theirs");
  if (ours !== undefined && theirs !== undefined) return mergeSpace({ base: old ?? "", ours, theirs });

  const gap = ours ?? theirs ?? likelyGap(alignment, first, second);
  if (gap !== old) return gap;
  // One side may have made a paragraph break here, while the other put something before it.
  const gaps = SIDES_IN_SAVE_ORDER.map((side) => gapAfter(entryBefore("base"), side));
  return gaps.find((one) => one !== undefined && one.length > gap.length) ?? gap;
}

/** For entries that are neighbours in no version: returns the gap between one of them and something like the other. */
function likelyGap(alignment: Alignment, first: Entry, second: Entry): string {
  const a = anyUnit(first);
  const b = anyUnit(second);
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
  const isOneLine = b.kind === "row" || b.kind === "line" || b.kind === "property";
  const continuesList = a.kind === b.kind && isListed(b);
  return isOneLine || continuesList ? "\n" : "\n\n";
}
