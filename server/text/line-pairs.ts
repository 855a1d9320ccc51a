import { splitWords } from "./words.ts";

/** Indexes into the removed and the added lines; null where a line has no partner. */
export type Pair = readonly [removed: number | null, added: number | null];

const MAX_COMPARISONS = 2500;
const MIN_SIMILARITY = 0.3;

/** Sets each removed line beside the added line that it became, keeping the order of both. */
export function pairLines(removed: readonly string[], added: readonly string[]): Pair[] {
  const comparisons = removed.length * added.length;
  const anchors = comparisons > 1 && comparisons <= MAX_COMPARISONS ? likeliestPairs(removed, added) : [];
  const pairs: Pair[] = [];
  let i = 0;
  let j = 0;
  const fillUpTo = (endI: number, endJ: number): void => {
    while (i < endI && j < endJ) pairs.push([i++, j++]);
    while (i < endI) pairs.push([i++, null]);
    while (j < endJ) pairs.push([null, j++]);
  };
  for (const [anchorI, anchorJ] of anchors) {
    fillUpTo(anchorI, anchorJ);
    pairs.push([i++, j++]);
  }
  fillUpTo(removed.length, added.length);
  return pairs;
}

/** Pairs the most similar lines first, and leaves out any pair that would cross one already taken. */
function likeliestPairs(removed: readonly string[], added: readonly string[]): [number, number][] {
  const vocabulary = (line: string): Set<string> => new Set(splitWords(line).filter((word) => word.trim()));
  const addedWords = added.map(vocabulary);
  const scored = removed
    .map(vocabulary)
    .flatMap((a, i) => addedWords.map((b, j) => ({ i, j, score: similarity(a, b) })))
    .filter(({ score }) => score >= MIN_SIMILARITY)
    .sort((a, b) => b.score - a.score);
  const taken: [number, number][] = [];
  for (const { i, j } of scored) {
    if (taken.every(([x, y]) => (i - x) * (j - y) > 0)) taken.push([i, j]);
  }
  return taken.sort((a, b) => a[0] - b[0]);
}

function similarity(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return (2 * shared) / (a.size + b.size || 1);
}
