import { hasUniqueName, isOrdered, type Unit } from "../cut/unit.ts";
import type { Alignment, Entry } from "../match/alignment.ts";
import { additionsByPlace } from "../match/shared-additions.ts";
import { namesSameThing, wordsIn } from "../similarity.ts";
import { SIDES } from "../versions.ts";
import type { Contest } from "./segments.ts";
import { groupBy } from "./subsequence.ts";

const MIN_RETOLD_WORDS = 3;
/** Longer runs of additions are not compared unit by unit. */
const MAX_COMPARISONS = 100;

/** Finds what the two sides added that can't simply both be kept. */
export function contestedAdditions(alignment: Alignment): Contest[] {
  return [...rivalAdditions(alignment), ...doubledNames(alignment)];
}

/** True if one is the other with more words: probably one addition, which a side has edited since. */
function isRetold(a: Unit, b: Unit): boolean {
  const [short, long] = a.key.length < b.key.length ? [a, b] : [b, a];
  if (a.kind !== b.kind || a.key === b.key || wordsIn(short.key).length < MIN_RETOLD_WORDS) return false;
  return namesSameThing(short.key, long.key);
}

/** Additions at one place that can't simply follow each other. */
function rivalAdditions(alignment: Alignment): Contest[] {
  const theirRuns = additionsByPlace(alignment, "theirs");
  const removals = removalsByPlace(alignment);
  return [...additionsByPlace(alignment, "ours")].flatMap(([place, ours]): Contest[] => {
    const theirs = theirRuns.get(place);
    const [first] = ours;
    if (!theirs || !first) return [];
    const entries = [...theirs, ...ours].map((unit) => alignment.entry(unit));
    // Where a side also removed something there, each addition has a place of its own: before it, for it or after it.
    if (isOrdered(first)) return removals.has(place) ? [] : [{ entries, allows: "combining" }];
    const isFew = ours.length * theirs.length <= MAX_COMPARISONS;
    return isFew && ours.some((a) => theirs.some((b) => isRetold(a, b))) ? [{ entries, allows: "both" }] : [];
  });
}

/** The entries that both sides kept and that the base has a removed unit after; null for the start. */
function removalsByPlace(alignment: Alignment): Set<Entry | null> {
  const places = new Set<Entry | null>();
  let place: Entry | null = null;
  for (const unit of alignment.units.base) {
    const entry = alignment.entry(unit);
    if (entry.ours && entry.theirs) place = entry;
    else if (entry.ours ?? entry.theirs) places.add(place);
  }
  return places;
}

/** Two different things that the sides gave the same key or label. */
function doubledNames(alignment: Alignment): Contest[] {
  const newlyNamed = SIDES.flatMap((side) =>
    alignment.units[side].filter(
      (unit) => hasUniqueName(unit) && alignment.entry(unit).base?.name !== unit.name,
    ),
  );
  return [...groupBy(newlyNamed, ({ name }) => name)].flatMap(([name, units]): Contest[] => {
    const entries = [...new Set(units.map((unit) => alignment.entry(unit)))];
    const isOneSided = SIDES.some((side) => entries.every((entry) => entry[side]?.name === name));
    return isOneSided ? [] : [{ entries, allows: "one" }];
  });
}
