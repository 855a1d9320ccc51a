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

/** In lower case, and without punctuation. */
export function wordsIn(text: string): string[] {
  const lower = text.toLowerCase();
  // Every script that is written without spaces lies in these ranges, and only those need the slower way.
  return /[\u0e00-\u1fff\u2e80-\uffff]/.test(lower)
    ? splitWords(lower).filter(isWord)
    : (lower.match(WORD) ?? []);
}

/** Enough to tell one text from another, however long they are. */
export function firstWords(text: string): string[] {
  return wordsIn(text.slice(0, SAMPLE_LENGTH));
}

/** Weighs each word by how few of the texts have it: what all the rows of a table share tells none from another. */
export function weighByRarity(texts: Iterable<ReadonlySet<string>>): (word: string) => number {
  const counts = new Map<string, number>();
  for (const words of texts) for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return (word) => (/^\d+$/.test(word) ? NUMBER_WEIGHT : 1) / (counts.get(word) ?? 1);
}

/** From 0 to 1. A text that only gained or only lost words is still much like the other. */
export function likeness(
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

/** One letter more or less, or two swapped. Another letter can make another name: Maria, Mario. */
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
  return editScript(old, now).every(({ from, to, newFrom, newTo }) => {
    if (from === to) return from >= keptWords;
    const isOneWord = to - from === 1 && newTo - newFrom === 1;
    return isOneWord && isTypo(old[from] ?? "", now[newFrom] ?? "");
  });
}
