import { groupBy } from "../../../support/collections.ts";
import { hasUniqueName, isListed, isOrdered, type Unit } from "../cut/unit.ts";
import type { Side } from "../versions.ts";
import type { Alignment, Entry } from "./alignment.ts";
import { exactKey } from "./pairs.ts";

/** Groups what one side added by the nearest entry before it that both sides have. The key is null at the start. */
export function additionsByPlace(alignment: Alignment, side: Side): Map<Entry | null, Unit[]> {
  let place: Entry | null = null;
  return groupBy(alignment.units[side], (unit) => {
    const entry = alignment.entry(unit);
    if (entry.ours && entry.theirs) place = entry;
    return entry.base || place === entry ? undefined : place;
  });
}

/** Makes one entry of what both sides added, so that the same change made twice is kept once. */
export function linkSharedAdditions(alignment: Alignment): void {
  const theirRuns = additionsByPlace(alignment, "theirs");
  for (const [place, ourRun] of additionsByPlace(alignment, "ours")) {
    const theirRun = theirRuns.get(place) ?? [];
    for (const [ours, theirs] of sharedUnits(ourRun, theirRun)) tryLink(alignment, ours, theirs);
    linkSharedSections(alignment, ourRun, theirRun);
  }

  const named = (side: Side): Unit[] =>
    alignment.units[side].filter((unit) => hasUniqueName(unit) && !alignment.isOld(unit));
  const theirsByName = groupBy(named("theirs"), ({ name }) => name);
  for (const ours of named("ours")) {
    const theirs = theirsByName.get(ours.name ?? "")?.[0];
    if (theirs) tryLink(alignment, ours, theirs);
  }
}

/** Returns false if one of the two is linked already, or if they have different parents and no name. */
function tryLink(alignment: Alignment, ours: Unit, theirs: Unit): boolean {
  if (alignment.entry(ours).theirs || alignment.entry(theirs).ours) return false;
  const haveSameParent = alignment.entry(ours.parent) === alignment.entry(theirs.parent);
  if (!haveSameParent && !hasUniqueName(ours)) return false;
  alignment.link(alignment.entry(theirs), "ours", ours);
  return true;
}

/** A section that both added is one section, and so is all that both put in it, in whatever order. */
function linkSharedSections(alignment: Alignment, ourRun: readonly Unit[], theirRun: readonly Unit[]): void {
  const theirsByKey = groupBy(theirRun, exactKey);
  for (const ours of ourRun) {
    const parent = alignment.entry(ours.parent);
    const isInSharedAddition = parent?.theirs && !parent.base;
    if (ours.kind !== "heading" && !isInSharedAddition) continue;
    for (const theirs of theirsByKey.get(exactKey(ours)) ?? []) {
      if (tryLink(alignment, ours, theirs)) break;
    }
  }
}

type UnitPair = [ours: Unit, theirs: Unit];

function areEqual(a: Unit, b: Unit | undefined): b is Unit {
  return b !== undefined && exactKey(a) === exactKey(b) && a.name === b.name;
}

/** Pairs each unit of `shorter` with an equal one of `longer`, in order. Null if `longer` does not have them all. */
function pairContained(shorter: readonly Unit[], longer: readonly Unit[]): [Unit, Unit][] | null {
  const pairs: [Unit, Unit][] = [];
  for (const unit of longer) {
    const wanted = shorter[pairs.length];
    if (areEqual(unit, wanted)) pairs.push([wanted, unit]);
  }
  return pairs.length === shorter.length ? pairs : null;
}

/**
 * Pairs what two runs that were added at one place have in common. That is the shorter run if the longer contains it,
 * or else their equal items, or else the units that both start with.
 */
function sharedUnits(ours: readonly Unit[], theirs: readonly Unit[]): UnitPair[] {
  const contained =
    ours.length <= theirs.length
      ? pairContained(ours, theirs)
      : pairContained(theirs, ours)?.map(([their, our]): UnitPair => [our, their]);
  if (contained) return contained;

  if ([...ours, ...theirs].every(isListed)) {
    const theirItems = groupBy(theirs, exactKey);
    const equalItems = (unit: Unit): Unit[] => theirItems.get(exactKey(unit)) ?? [];
    return ours.flatMap((unit) => equalItems(unit).map((their): UnitPair => [unit, their]));
  }
  if (ours.some(isOrdered)) return [];

  const firstDifference = ours.findIndex((unit, index) => !areEqual(unit, theirs[index]));
  const start = ours.slice(0, firstDifference);
  // A horizontal rule only sets off what follows it, and each addition needs its own.
  const hasWords = start.some(({ key }) => /[\p{L}\p{N}]/u.test(key));
  if (!hasWords) return [];
  return start.map((unit, index) => [unit, theirs[index] as Unit]);
}
