import { editScript } from "../../git/diff/edit-script.ts";
import { splitWords } from "../words.ts";

const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;
/** Numbers are what changes when things are renumbered, so they say less about what a thing is. */
const NUMBER_WEIGHT = 0.5;
const SAMPLE_LENGTH = 4000;
const MIN_TYPO_LENGTH = 5;

export function isWord(token: string): boolean {
  return LETTER_OR_DIGIT.test(token);
}

/** Returns the words in lower case, and without punctuation. */
export function wordsIn(text: string): string[] {
  const lower = text.toLowerCase();
  // Every script that is written without spaces lies in these ranges, and only those need the slower way.
  if (/[\u0e00-\u1fff\u2e80-\uffff]/.test(lower)) return splitWords(lower).filter(isWord);
  return lower.match(WORD) ?? [];
}

/** Returns the words at the start of a text, which are enough to tell long texts apart. */
export function firstWords(text: string): string[] {
  return wordsIn(text.slice(0, SAMPLE_LENGTH));
}

/** Weighs each word by how few of the texts have it. A word that is in every row of a table identifies none of them. */
export function weighByRarity(texts: Iterable<ReadonlySet<string>>): (word: string) => number {
  const counts = new Map<string, number>();
  for (const words of texts) for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return (word) => (/^\d+$/.test(word) ? NUMBER_WEIGHT : 1) / (counts.get(word) ?? 1);
}

/** Returns a score from 0 to 1. A text that only gained or only lost words is still much like the other. */
export function similarity(
  a: ReadonlySet<string>,
  b: ReadonlySet<string>,
  weigh: (word: string) => number = () => 1,
): number {
  let shared = 0;
  let sizeA = 0;
  let sizeB = 0;
  for (const word of a) {
    sizeA += weigh(word);
    if (b.has(word)) shared += weigh(word);
  }
  for (const word of b) sizeB += weigh(word);
  if (shared === 0) return 0;
  return shared / (sizeA + sizeB) + shared / Math.min(sizeA, sizeB) / 2;
}

/** True for one letter more or less, or two swapped. A replaced letter does not count: Maria is not Mario. */
function isTypo(a: string, b: string): boolean {
  if (/\d/.test(a + b) || Math.max(a.length, b.length) < MIN_TYPO_LENGTH) return false;
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const restsAgree = (skipA: number, skipB: number): boolean =>
    a.slice(start + skipA) === b.slice(start + skipB);
  const swapped = a[start] === b[start + 1] && a[start + 1] === b[start];
  return restsAgree(1, 0) || restsAgree(0, 1) || (swapped && restsAgree(2, 2));
}

/**
 * True if `after` surely names the same thing as `before`: it was only spelled or formatted differently, or it
 * gained words. Those may not come before its first `keptWords` words.
 */
export function namesSameThing(before: string, after: string, keptWords = 0): boolean {
  const old = wordsIn(before);
  const now = wordsIn(after);
  if (old.length === 0) return before.trim() === after.trim();
  for (const { from, to, newFrom, newTo } of editScript(old, now)) {
    if (from === to) {
      if (from < keptWords) return false;
      continue;
    }
    const isOneWord = to - from === 1 && newTo - newFrom === 1;
    if (!isOneWord || !isTypo(old[from] ?? "", now[newFrom] ?? "")) return false;
  }
  return true;
}
