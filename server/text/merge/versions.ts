/** `theirs` was saved first. The merge depends on this order: what both sides add at one place is written in it. */
export const SIDES_IN_SAVE_ORDER = ["theirs", "ours"] as const;
export type Side = (typeof SIDES_IN_SAVE_ORDER)[number];

export const VERSIONS = ["base", ...SIDES_IN_SAVE_ORDER] as const;
export type Version = (typeof VERSIONS)[number];
export type Versions<T> = Readonly<Record<Version, T>>;

export function otherSide(side: Side): Side {
  return side === "ours" ? "theirs" : "ours";
}

export function mapVersions<T, U>(
  { base, ours, theirs }: Versions<T>,
  change: (value: T, version: Version) => U,
): Versions<U> {
  return { base: change(base, "base"), ours: change(ours, "ours"), theirs: change(theirs, "theirs") };
}

/** Returns the value of the side that changed it. Null if both did, in different ways. */
export function trivialMerge({ base, ours, theirs }: Versions<string>): string | null {
  if (ours === theirs || theirs === base) return ours;
  return ours === base ? theirs : null;
}

/** White space never makes a conflict. Where both sides changed it, the wider is kept. */
export function mergeSpace(spaces: Versions<string>): string {
  const { ours, theirs } = spaces;
  return trivialMerge(spaces) ?? (ours.length > theirs.length ? ours : theirs);
}
