import { splitLines } from "../../../git/diff/blob-diff.ts";
import { isAgreed, type Stretch } from "../chunk.ts";
import { HASHES } from "../cut/marks.ts";
import { mapVersions, SIDES, soleChange, type Versions } from "../versions.ts";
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

/** True if a line or sentence that the base and both sides have as often is there more often now. */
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

/** Where the sides only changed lines in place, and no line was changed by both. Null otherwise. */
function mergeInPlace(texts: Versions<string>): string | null {
  const lines = mapVersions(texts, splitLines);
  if (!SIDES.every((side) => isInPlace(lines.base, lines[side]))) return null;
  const merged = lines.base.map((_, at) => soleChange(mapVersions(lines, (all) => all[at] ?? "")));
  return merged.includes(null) ? null : merged.join("");
}

/** The merge by blocks, or where that has gone astray, a merge by lines. */
export function checkAgainstLines(texts: Versions<string>, byBlocks: Stretch[]): Stretch[] {
  const disputes = byBlocks.flatMap((stretch) => (isAgreed(stretch) ? [] : [stretch]));
  const isDoubled = doublesSomething(texts, byBlocks.filter(isAgreed).join(""));
  // Close words and doubled keys are clashes on whichever lines they stand.
  const isCertain = disputes.some(({ combined, between }) => combined !== null || between === null);
  if (!isDoubled && (disputes.length === 0 || isCertain)) return byBlocks;

  const inPlace = mergeInPlace(texts);
  if (inPlace !== null && !isCertain && !doublesSomething(texts, inPlace)) return [inPlace];
  if (!isDoubled) return byBlocks;
  const byLines = mergeLines(texts);
  if (!isCertain || !byLines.every(isAgreed)) return byLines;
  return [
    {
      line: 1,
      lastLine: 1,
      ours: texts.ours,
      theirs: texts.theirs,
      combined: byLines.join(""),
      between: null,
    },
  ];
}
