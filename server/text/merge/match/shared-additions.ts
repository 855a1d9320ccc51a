import { groupBy } from "../assemble/subsequence.ts";
import { hasUniqueName, isListed, isOrdered, type Unit } from "../cut/unit.ts";
import type { Side } from "../versions.ts";
import type { Alignment, Entry } from "./alignment.ts";
import { exactKey } from "./pairs.ts";

/** What one side added, by the entry before it that both sides kept. The key is null at the start of the text. */
export function additionsByPlace(alignment: Alignment, side: Side): Map<Entry | null, Unit[]> {
  let place: Entry | null = null;
  return groupBy(alignment.units[side], (unit) => {
    const entry = alignment.entry(unit);
    if (entry.ours && entry.theirs) place = entry;
    return entry.base || place === entry ? undefined : place;
  });
}

/** Makes one entry of what both sides added, so that the same change made twice is kept once. */
export function tieTwins(alignment: Alignment): void {
  const tie = (ours: Unit, theirs: Unit | undefined): boolean => {
    if (!theirs || alignment.entry(ours).theirs || alignment.entry(theirs).ours) return false;
    const isBeside = alignment.entry(ours.parent) === alignment.entry(theirs.parent);
    if (!isBeside && !hasUniqueName(ours)) return false;
    alignment.tie(alignment.entry(theirs), "ours", ours);
    return true;
  };

  const theirRuns = additionsByPlace(alignment, "theirs");
  for (const [place, run] of additionsByPlace(alignment, "ours")) {
    const theirRun = theirRuns.get(place) ?? [];
    for (const [ours, theirs] of sharedUnits(run, theirRun)) tie(ours, theirs);

    // A section that both added is one section, and so is all that both put in it, in whatever order.
    const byKey = groupBy(theirRun, exactKey);
    for (const ours of run) {
      const parent = alignment.entry(ours.parent);
      const isInTwin = parent?.theirs && !parent.base;
      if (ours.kind === "heading" || isInTwin) byKey.get(exactKey(ours))?.some((theirs) => tie(ours, theirs));
    }
  }

  const named = (side: Side): Unit[] =>
    alignment.units[side].filter((unit) => hasUniqueName(unit) && !alignment.isOld(unit));
  const theirUnits = groupBy(named("theirs"), ({ name }) => name);
  for (const ours of named("ours")) tie(ours, theirUnits.get(ours.name ?? "")?.[0]);
}

/** Of two runs added at one place: all of one that the other contains, their equal items, or what both start with. */
function sharedUnits(ours: readonly Unit[], theirs: readonly Unit[]): [Unit, Unit][] {
  const same = (a: Unit | undefined, b: Unit | undefined): boolean =>
    Boolean(a && b && exactKey(a) === exactKey(b) && a.name === b.name);
  const oursIsShorter = ours.length <= theirs.length;
  const contained: [Unit, Unit][] = [];
  for (const unit of oursIsShorter ? theirs : ours) {
    const wanted = (oursIsShorter ? ours : theirs)[contained.length];
    if (wanted && same(unit, wanted)) contained.push(oursIsShorter ? [wanted, unit] : [unit, wanted]);
  }
  if (contained.length === Math.min(ours.length, theirs.length)) return contained;

  if ([...ours, ...theirs].every(isListed)) {
    const theirItems = groupBy(theirs, exactKey);
    return ours.flatMap(
      (unit) => theirItems.get(exactKey(unit))?.map((twin): [Unit, Unit] => [unit, twin]) ?? [],
    );
  }
  if (ours.some(isOrdered)) return [];

  const differing = ours.findIndex((unit, index) => !same(unit, theirs[index]));
  const start = ours.slice(0, differing);
  // A rule only sets off what follows it, and each addition needs its own.
  const saysSomething = start.some(({ key }) => /[\p{L}\p{N}]/u.test(key));
  return saysSomething ? start.map((unit, index) => [unit, theirs[index] as Unit]) : [];
}
