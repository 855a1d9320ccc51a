import type { Entry } from "../match/alignment.ts";
import type { Side } from "../versions.ts";

/** What a conflict may be settled with besides one side's version: both versions, their combination too, or nothing. */
type Allows = "both" | "combining" | "one";

/** Entries that a person has to decide together. Each then is as the chosen side has it, or is left out. */
export interface ConflictGroup {
  readonly entries: readonly Entry[];
  readonly allows: Allows;
}

/** A part of the merged text that comes out differently depending on which side gets its way. */
export interface Disagreement {
  /** Every entry of the part, including those that neither side would keep. */
  readonly all: readonly Entry[];
  readonly ours: readonly Entry[];
  readonly theirs: readonly Entry[];
  readonly allows: Allows;
}

export type Segment = Entry | Disagreement;

export function isDisagreement(segment: Segment | undefined): segment is Disagreement {
  return segment !== undefined && "allows" in segment;
}

/**
 * Compares the order of the entries if we get our way with their order if they do. It cuts wherever the same entries
 * have come in both and no conflict group is half done. So however each disagreement is decided, no entry comes twice.
 */
export function cutSegments(
  orders: Readonly<Record<Side, readonly Entry[]>>,
  conflictGroups: readonly ConflictGroup[],
): Segment[] {
  const positions = new Map(orders.ours.map((entry, at) => [entry, at]));
  // `reach[i]` is the last position that must be in the same segment as position `i`.
  const reach = orders.theirs.map((entry) => positions.get(entry) ?? 0);
  const allowed = new Map<Entry, Set<Allows>>();
  for (const { entries, allows } of conflictGroups) {
    const places = entries.flatMap((entry) => positions.get(entry) ?? []).sort((a, b) => a - b);
    const [first = 0] = places;
    reach[first] = Math.max(reach[first] ?? 0, places.at(-1) ?? 0);
    for (const entry of entries) allowed.set(entry, (allowed.get(entry) ?? new Set()).add(allows));
  }

  const segments: Segment[] = [];
  for (const { from, to } of cutRanges(reach)) {
    const all = orders.ours.slice(from, to);
    if (all.length === 1 && !all.some((entry) => allowed.has(entry))) {
      segments.push(...all);
      continue;
    }
    const shown = (side: Side): Entry[] =>
      orders[side].slice(from, to).filter((entry) => entry[side] || !allowed.has(entry));
    const disagreement = {
      all,
      ours: shown("ours"),
      theirs: shown("theirs"),
      allows: allowedForAll(all, allowed),
    };
    const last = segments.at(-1);
    // The white space between two disagreements would depend on both, so they are one.
    if (isDisagreement(last)) segments[segments.length - 1] = joined(last, disagreement);
    else segments.push(disagreement);
  }
  return segments;
}

/** Cuts the positions into the shortest ranges in which no position reaches beyond its range. */
function* cutRanges(reach: readonly number[]): Generator<{ from: number; to: number }> {
  let from = 0;
  let last = 0;
  for (const [at, furthest] of reach.entries()) {
    last = Math.max(last, at, furthest);
    if (at < last) continue;
    yield { from, to: at + 1 };
    from = at + 1;
  }
}

/** An entry that is in no conflict group is in both sides' versions, so keeping both would double it. */
function allowedForAll(entries: readonly Entry[], allowed: ReadonlyMap<Entry, ReadonlySet<Allows>>): Allows {
  const kinds = new Set(entries.flatMap((entry) => [...(allowed.get(entry) ?? [])]));
  if (kinds.has("one") || entries.some((entry) => !allowed.has(entry))) return "one";
  return kinds.has("both") ? "both" : "combining";
}

function joined(first: Disagreement, second: Disagreement): Disagreement {
  return {
    all: [...first.all, ...second.all],
    ours: [...first.ours, ...second.ours],
    theirs: [...first.theirs, ...second.theirs],
    allows: first.allows === "one" || second.allows === "one" ? "one" : "both",
  };
}
