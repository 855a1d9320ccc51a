import type { Phrase } from "./query.ts";
import { fold, wordsIn } from "./terms.ts";

export interface Piece {
  readonly text: string;
  readonly hit: boolean;
}

const LEAD = 50;
const LENGTH = 200;
const STEP = 4000;

/** `text` in pieces, with the words that were searched for marked. */
export function highlight(text: string, phrases: readonly Phrase[]): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  for (const [start, end] of hitsIn(text, phrases)) {
    if (start < at) continue;
    pieces.push({ text: text.slice(at, start), hit: false }, { text: text.slice(start, end), hit: true });
    at = end;
  }
  return [...pieces, { text: text.slice(at), hit: false }].filter((piece) => piece.text);
}

function hitsIn(text: string, phrases: readonly Phrase[]): [start: number, end: number][] {
  const words = wordsIn(text).map((word) => ({ ...word, folded: fold(word.text) }));
  const hits: [number, number][] = [];
  for (const [index, { text: written, folded, start, isRun }] of words.entries()) {
    for (const { words: wanted, prefix } of phrases) {
      for (const part of isRun ? wanted : []) {
        for (let at = folded.indexOf(part); at >= 0; at = folded.indexOf(part, at + part.length)) {
          hits.push([start + at, start + Math.min(at + part.length, written.length)]);
        }
      }
      const matches = (word: string, n: number): boolean => {
        const found = words[index + n]?.folded;
        return found === word || (prefix && n === wanted.length - 1 && Boolean(found?.startsWith(word)));
      };
      const last = words[index + wanted.length - 1];
      if (!isRun && last && wanted.every(matches)) hits.push([start, last.start + last.text.length]);
    }
  }
  return hits.sort((a, b) => a[0] - b[0]);
}

function firstHit(text: string, phrases: readonly Phrase[]): number {
  for (let from = 0; from < text.length; from += STEP) {
    const slice = text.slice(Math.max(0, from - LEAD), from + STEP);
    // Folding a slice whole is much quicker than cutting it into words.
    const folded = slice.length > LENGTH * 2 ? fold(slice) : null;
    if (folded && !phrases.some(({ words }) => folded.includes(words[0] ?? ""))) continue;
    const [hit] = hitsIn(slice, phrases);
    if (hit) return Math.max(0, from - LEAD) + hit[0];
  }
  return 0;
}

/** A passage around the first hit, cut between words; the start of the text if there is none. */
export function snippetOf(text: string, phrases: readonly Phrase[]): Piece[] {
  const opening = highlight(cut(text, 0), phrases);
  if (phrases.length === 0 || opening.some(({ hit }) => hit)) return opening;
  return highlight(cut(text, Math.max(0, firstHit(text, phrases) - LEAD)), phrases);
}

function cut(text: string, from: number): string {
  let passage = text.slice(from, from + LENGTH).toWellFormed();
  if (from > 0) passage = `…${passage.replace(/^\S{0,20} /, "")}`;
  return from + LENGTH < text.length ? `${passage.replace(/ \S{0,20}$/, "")}…` : passage;
}
