import type { Entry } from "../match/alignment.ts";
import type { Side } from "../versions.ts";

/** Entries that a person has to decide together. Each then is as the chosen side has it, or is left out. */
export interface Contest {
  readonly entries: readonly Entry[];
  /** What may come of it besides one side's version: both versions, the changes combined too, or nothing else. */
  readonly allows: "both" | "combining" | "one";
}

/** A part of the merged text that comes out differently depending on which side gets its way. */
export interface Disagreement {
  /** With those that neither side would keep. */
  readonly all: readonly Entry[];
  readonly ours: readonly Entry[];
  readonly theirs: readonly Entry[];
  readonly allows: Contest["allows"];
}

export type Segment = Entry | Disagreement;

export function isDisagreement(segment: Segment | undefined): segment is Disagreement {
  return segment !== undefined && "allows" in segment;
}

/**
 * Compares the order of the entries if we get our way with their order if they do. It cuts wherever the same entries
 * have come in both and no contest is half done. So however each disagreement is decided, no entry comes twice.
 */
export function cutSegments(
  orders: Readonly<Record<Side, readonly Entry[]>>,
  contests: readonly Contest[],
): Segment[] {
  const positions = new Map(orders.ours.map((entry, at) => [entry, at]));
  // How far a segment that holds the entry at each position must reach.
  const reach = orders.theirs.map((entry) => positions.get(entry) ?? 0);
  const allowed = new Map<Entry, Set<Contest["allows"]>>();
  for (const { entries, allows } of contests) {
    const places = entries.flatMap((entry) => positions.get(entry) ?? []).sort((a, b) => a - b);
    const [first = 0] = places;
    reach[first] = Math.max(reach[first] ?? 0, places.at(-1) ?? 0);
    for (const entry of entries) allowed.set(entry, (allowed.get(entry) ?? new Set()).add(allows));
  }

  const segments: Segment[] = [];
  for (let from = 0, to = 0; from < reach.length; from = to) {
    for (let last = from; to <= last; to++) last = Math.max(last, reach[to] ?? 0);
    const all = orders.ours.slice(from, to);
    if (all.length === 1 && !all.some((entry) => allowed.has(entry))) {
      segments.push(...all);
      continue;
    }
    const shown = (side: Side): Entry[] =>
      orders[side].slice(from, to).filter((entry) => entry[side] ?? !allowed.has(entry));
    const [ours, theirs] = [shown("ours"), shown("theirs")];
    const kinds = new Set(all.flatMap((entry) => [...(allowed.get(entry) ?? [])]));
    const wouldDouble = all.some((entry) => !allowed.has(entry)) || kinds.has("one");
    const disagreement = {
      all,
      ours,
      theirs,
      allows: wouldDouble ? "one" : kinds.has("both") ? "both" : "combining",
    } as const;
    const last = segments.at(-1);
    // The white space between two disagreements would depend on both, so they are one.
    if (isDisagreement(last)) segments[segments.length - 1] = joined(last, disagreement);
    else segments.push(disagreement);
  }
  return segments;
}

function joined(first: Disagreement, second: Disagreement): Disagreement {
  return {
    all: [...first.all, ...second.all],
    ours: [...first.ours, ...second.ours],
    theirs: [...first.theirs, ...second.theirs],
    allows: first.allows === "one" || second.allows === "one" ? "one" : "both",
  };
}
