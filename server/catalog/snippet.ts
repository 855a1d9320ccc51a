import type { Phrase } from "./query.ts";
import { fold, wordsIn } from "./terms.ts";

export interface Piece {
  readonly text: string;
  readonly hit: boolean;
}

const LEAD = 50;
const LENGTH = 200;
const STEP = 1000;
const LIGATURES: Record<string, string> = { ss: "(?:ss|ß)", ae: "(?:ae|æ)", oe: "(?:oe|œ)" };
// The letters of the scripts that put spaces between words, roughly. `\p{L}` would take longer to compile than the search.
const LETTERS = "a-z0-9\\u00df-\\u0dff\\u10a0-\\u10ff\\u1e00-\\u1fff";
const LETTER = `[${LETTERS}]`;
const NOT_LETTER = `[^${LETTERS}]`;

const folds = new Map<string, string>();

/** Folded, but with every character in its place: one whose fold is longer or shorter stays as it is. */
function foldInPlace(text: string): string {
  return text.replace(/[A-Z]+|[^\0-\x7f]/gu, (part) => {
    let folded = folds.get(part);
    if (folded === undefined) {
      folded = fold(part).length === part.length ? fold(part) : part;
      if (part.length <= 2) folds.set(part, folded);
    }
    return folded;
  });
}

/** Matches the phrases in text that is folded in place, where `ß` is still `ß` and a separate accent still there. */
function patternOf(phrases: readonly Phrase[]): RegExp {
  const spelled = (word: string): string =>
    word.replace(
      /ss|ae|oe|./gu,
      (part) => `${LIGATURES[part] ?? (part === "+" ? "\\+" : part)}[\\u0300-\\u036f]?`,
    );
  const alternatives = phrases.map(({ words, prefix }) => {
    const [before, after] = [words[0], words.at(-1)].map((word = "") => wordsIn(word)[0]?.isRun);
    const end = after ? "" : prefix ? `${LETTER}*` : `(?!${LETTER})`;
    return `${before ? "" : `(?<!${LETTER})`}${words.map(spelled).join(`${NOT_LETTER}{0,10}`)}${end}`;
  });
  return new RegExp(alternatives.join("|") || "$^", "g");
}

/** Marks the words that were searched for. */
export class Highlighter {
  private readonly pattern: RegExp;

  constructor(phrases: readonly Phrase[]) {
    this.pattern = patternOf(phrases);
  }

  mark(text: string): Piece[] {
    const pieces: Piece[] = [];
    let at = 0;
    for (const { 0: hit, index } of foldInPlace(text).matchAll(this.pattern)) {
      pieces.push(
        { text: text.slice(at, index), hit: false },
        { text: text.slice(index, index + hit.length), hit: true },
      );
      at = index + hit.length;
    }
    return [...pieces, { text: text.slice(at), hit: false }].filter((piece) => piece.text);
  }

  /** A passage around the first hit, cut between words; the start of the text if there is none. */
  snippet(text: string): Piece[] {
    for (let from = 0; from < text.length; from += STEP) {
      const at = foldInPlace(text.slice(from, from + STEP + LEAD)).search(this.pattern);
      if (at >= 0) return this.mark(cut(text, from + at < LENGTH - LEAD ? 0 : from + at - LEAD));
    }
    return this.mark(cut(text, 0));
  }
}

function cut(text: string, from: number): string {
  let passage = text.slice(from, from + LENGTH).toWellFormed();
  if (from > 0) passage = `…${passage.replace(/^\S{0,20} /, "")}`;
  return from + LENGTH < text.length ? `${passage.replace(/ \S{0,20}$/, "")}…` : passage;
}
