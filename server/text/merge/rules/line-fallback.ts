import { splitLines } from "../../../git/diff/blob-diff.ts";
import { type Chunk, isClean, isConflict } from "../chunk.ts";
import { HASHES } from "../cut/marks.ts";
import { mapVersions, SIDES_IN_SAVE_ORDER, trivialMerge, type Versions } from "../versions.ts";
import { mergeLines } from "./lines.ts";

// An edit can change what the blocks are: a line in the middle of a paragraph becomes an item, or a comment is opened.
// The blocks of the three versions then don't correspond, and their lines are the better guide.

function countSentences(text: string, only?: ReadonlySet<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const part of text.split(/\n|(?<=[.!?]) /)) {
    if (only?.has(part) ?? true) counts.set(part, (counts.get(part) ?? 0) + 1);
  }
  return counts;
}

/** True if the merged text has more copies of a line or sentence than the base, though neither side added one. */
function doublesSomething(texts: Versions<string>, merged: string): boolean {
  const repeated = [...countSentences(merged)].filter(([, count]) => count > 1);
  const wanted = new Set(repeated.map(([part]) => part));
  const { base, ours, theirs } = mapVersions(texts, (text) => countSentences(text, wanted));
  for (const [part, count] of repeated) {
    const old = base.get(part);
    const isUntouched = old !== undefined && ours.get(part) === old && theirs.get(part) === old;
    if (isUntouched && count > old && /\p{L}/u.test(part)) return true;
  }
  return false;
}

/** True if the edit changed lines where they stand: it moved none, and changed no heading. */
function isInPlace(base: readonly string[], edited: readonly string[]): boolean {
  if (edited.length !== base.length) return false;
  const replaced = new Set(base.filter((line, at) => line !== edited[at]));
  const written = edited.filter((line, at) => line !== base[at]);
  return !written.some((line) => replaced.has(line)) && ![...replaced].some((line) => HASHES.test(line));
}

/** Merges line for line. Returns null unless the sides only changed lines in place, and different ones. */
function mergeInPlace(texts: Versions<string>): string | null {
  const lines = mapVersions(texts, splitLines);
  if (!SIDES_IN_SAVE_ORDER.every((side) => isInPlace(lines.base, lines[side]))) return null;
  const merged = lines.base.map((_, at) => trivialMerge(mapVersions(lines, (all) => all[at] ?? "")));
  return merged.includes(null) ? null : merged.join("");
}

/** Returns the merge by blocks or, if that has gone wrong, a merge by lines. */
export function checkAgainstLines(texts: Versions<string>, byBlocks: Chunk[]): Chunk[] {
  const conflicts = byBlocks.filter(isConflict);
  const isDoubled = doublesSomething(texts, byBlocks.filter(isClean).join(""));
  // Edits a few words apart, and a key that is used twice, are real conflicts even if they are on different lines.
  const hasRealConflict = conflicts.some(
    ({ combined, separator }) => combined !== null || separator === null,
  );
  if (!isDoubled && (conflicts.length === 0 || hasRealConflict)) return byBlocks;

  const inPlace = mergeInPlace(texts);
  if (inPlace !== null && !hasRealConflict && !doublesSomething(texts, inPlace)) return [inPlace];
  if (!isDoubled) return byBlocks;
  const byLines = mergeLines(texts);
  if (!hasRealConflict || !byLines.every(isClean)) return byLines;
  return [
    {
      line: 1,
      lastLine: 1,
      ours: texts.ours,
      theirs: texts.theirs,
      combined: byLines.join(""),
      separator: null,
    },
  ];
}
