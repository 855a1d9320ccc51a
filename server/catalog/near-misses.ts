import { prefixRange, type Sql } from "../support/sqlite.ts";
import { reversed } from "./terms.ts";

const MAX_NEAR_MISSES = 30;
/** Nearly every shorter word is one typo away from another. */
const MIN_LENGTH_TO_FORGIVE = 3;
/** A word of this length with a typo in it may also be the start of a longer word, as "deplyo" is of "deployment". */
export const MIN_LENGTH_AS_PREFIX = 5;

/** True if `a` turns into `b` when one letter is added, dropped, changed, or swapped with its neighbour. */
function isOneTypoApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restMatches = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  if (restMatches(1, 1) || restMatches(1, 0) || restMatches(0, 1)) return true;
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at];
  return isSwap && restMatches(2, 2);
}

function isNearMiss(typed: string, candidate: string): boolean {
  if (isOneTypoApart(typed, candidate)) return true;
  if (typed.length < MIN_LENGTH_AS_PREFIX) return false;
  const starts = [candidate.slice(0, typed.length), candidate.slice(0, typed.length + 1)];
  return starts.some((start) => isOneTypoApart(typed, start));
}

/** A typo is in one half of a word, so the other half is right, and words can be looked up by it. */
function findCandidates(sql: Sql, typed: string): string[] {
  const middle = Math.floor(typed.length / 2);
  const sameStart = sql.column(
    "SELECT word FROM title_words WHERE word BETWEEN ? AND ? LIMIT 2000",
    ...prefixRange(typed.slice(0, middle)),
  );
  const sameEnd = sql.column(
    "SELECT word FROM title_words WHERE reversed BETWEEN ? AND ? LIMIT 2000",
    ...prefixRange(reversed(typed.slice(middle + 1))),
  );
  return [...sameStart, ...sameEnd];
}

/** Returns the word with each pair of neighbours swapped: "bac" and "acb" for "abc". */
function swappedSpellings(word: string): string[] {
  const laterLetters = [...word].slice(1);
  return laterLetters.map((letter, at) => word.slice(0, at) + letter + word[at] + word.slice(at + 2));
}

/** Returns the words of titles that may have been meant by a word with one typo, the shortest first. */
export function findNearMisses(sql: Sql, typed: string): string[] {
  if (typed.length < MIN_LENGTH_TO_FORGIVE) return [];
  const nearMisses = findCandidates(sql, typed)
    .filter((candidate) => isNearMiss(typed, candidate))
    .sort((a, b) => a.length - b.length)
    .slice(0, MAX_NEAR_MISSES);
  // A swap in the middle changes both halves, so the swaps are tried as well.
  return [...new Set([...nearMisses, ...swappedSpellings(typed)])];
}
