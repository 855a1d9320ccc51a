import type { Alignment, Entry } from "./alignment.ts";
import { groupBy } from "./collections.ts";
import { namesSameThing, wordsIn } from "./likeness.ts";
import { splitMarks } from "./marks.ts";
import { type BothMoves, isMovedItself } from "./moves.ts";
import { findReplacements } from "./replacements.ts";
import { additionsByPlace } from "./twins.ts";
import { hasUniqueName, isListed, isOrdered, type Unit, withDescendants } from "./unit.ts";
import { otherSide, SIDES, type Side } from "./versions.ts";

/** Entries that a person has to decide together. Each then is as the chosen side has it, or is left out. */
export interface Contest {
  readonly entries: readonly Entry[];
  /** What may come of it besides one side's version: both versions, the changes combined too, or nothing else. */
  readonly allows: "both" | "combining" | "one";
}

const MIN_RETOLD_WORDS = 3;

/** Finds where what one side added or removed contradicts what the other did. */
export function findContests(alignment: Alignment, moves: BothMoves): Contest[] {
  return [
    ...SIDES.flatMap((side) => contestedRemovals(alignment, moves, side)),
    ...rivalAdditions(alignment),
    ...doubledNames(alignment),
  ];
}

function isEdited(old: Unit, now: Unit): boolean {
  const isTicked = old.kind === "item" && splitMarks(old.text).box.trim() !== splitMarks(now.text).box.trim();
  return old.key !== now.key || isTicked;
}

/** What `side` removed, where the other side edited it, moved it away, rewrote it or added to it. */
function contestedRemovals(alignment: Alignment, moves: BothMoves, side: Side): Contest[] {
  const other = otherSide(side);
  const isRemoved = (entry: Entry | undefined): entry is Entry => Boolean(entry?.base && !entry[side]);
  if (!alignment.units.base.some((unit) => isRemoved(alignment.entry(unit)))) return [];

  const replacements = {
    own: findReplacements(alignment, moves[side], side),
    other: findReplacements(alignment, moves[other], other),
  };
  const contests: Contest[] = [];
  const covered = new Set<Entry>();
  const isMovedAway = (entry: Entry): boolean =>
    isMovedItself(moves[other], entry) && !alignment.isAtHome(entry, other);

  /** A removed entry is decided with the removed section or item that holds it, and with what replaced them. */
  const extent = (entry: Entry): Entry[] => {
    const holder = alignment.entry((entry[other] ?? entry.base)?.parent);
    if (isRemoved(holder) && holder[other]) return [entry, ...extent(holder)];
    if (covered.has(entry)) return [entry];
    const replacement = replacements.own.get(entry) ?? [entry];
    const held = replacement.flatMap((one) =>
      one[other] && isRemoved(one) ? withDescendants(one[other]) : [],
    );
    const inside = held.map((unit) => alignment.entry(unit)).filter((one) => !one[side]);
    const rewrites = [...replacement, ...inside].flatMap((one) => replacements.other.get(one) ?? []);
    const entries = [...replacement, ...inside, ...new Set(rewrites)];
    for (const one of entries) covered.add(one);
    return entries;
  };

  for (const old of alignment.units.base) {
    const entry = alignment.entry(old);
    if (!isRemoved(entry)) continue;
    const now = entry[other];
    const isRewritten = replacements.other.has(entry);
    if (now ? isEdited(old, now) || isMovedAway(entry) : isRewritten)
      contests.push({ entries: extent(entry), allows: "both" });
  }
  // What replaces a unit that this side kept has that unit's place, whatever went around it.
  const ofKept = [...replacements.other].filter(([old]) => old[side]).map(([, entries]) => entries);
  const standsForKept = new Set([...new Set(ofKept)].flat());
  for (const unit of alignment.units[other]) {
    const entry = alignment.entry(unit);
    const isAdded = !entry.base && !entry[side];
    const lost =
      (isAdded && !standsForKept.has(entry)) || isMovedAway(entry)
        ? lostSurroundings(alignment, unit, isRemoved)
        : [];
    if (lost.length > 0)
      contests.push({ entries: [...lost.flatMap(extent), ...(isAdded ? [entry] : [])], allows: "both" });
  }
  return contests;
}

/** The removed entries without which a new unit would stand in another place than its author meant. */
function lostSurroundings(
  alignment: Alignment,
  unit: Unit,
  isRemoved: (entry: Entry | undefined) => entry is Entry,
): Entry[] {
  const previous = alignment.entry(alignment.oldSibling(unit, "previous"));
  const next = alignment.entry(alignment.oldSibling(unit, "next"));
  const parent = alignment.entry(unit.parent);
  // If only the heading went and its text stayed, the new unit stays with that text.
  const beside = previous ?? next;
  if (isRemoved(parent) && (!beside || isRemoved(beside) || unit.kind === "row")) return [parent];

  const home = alignment.entry(unit.home);
  if (unit.group.length > 1 && (unit.quoted || isRemoved(home))) {
    const oldMates = unit.group.map((mate) => alignment.entry(mate)).filter(({ base }) => base);
    if (oldMates.length > 0 && oldMates.every(isRemoved))
      return isRemoved(home) ? [home, ...oldMates] : oldMates;
  }
  if (isListed(unit) || unit.kind === "heading" || hasUniqueName(unit)) return [];

  if (isRemoved(previous) && isRemoved(next)) return [previous, next];
  const isAllGone = isOrdered(unit) && alignment.units.base.every((old) => isRemoved(alignment.entry(old)));
  return isAllGone && beside ? [beside] : [];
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
    const isFew = ours.length * theirs.length <= 100;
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
