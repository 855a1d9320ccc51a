import { editScript } from "../git/diff/edit-script.ts";
import { isSpaces, splitWords } from "./words.ts";

/** A piece of one version of a text. It is `changed` if the other version lacks it. */
export interface Span {
  readonly text: string;
  readonly changed: boolean;
}

type Range = readonly [from: number, to: number];

/** Below this share of common text, marks would only pick out chance matches. */
const MIN_SHARED = 0.25;

export function unmarked(text: string): Span[] {
  return [{ text, changed: false }];
}

/** Returns two versions of a passage, with the words that differ marked. */
export function markWords(before: string, after: string): [Span[], Span[]] {
  const oldWords = splitWords(before);
  const newWords = splitWords(after);
  const edits = editScript(oldWords, newWords);
  const removed = edits.map(({ from, to }): Range => [from, to]);
  const added = edits.map(({ newFrom, newTo }): Range => [newFrom, newTo]);
  const left = toSpans(oldWords, removed);
  const right = toSpans(newWords, added);
  const shared = left.reduce((sum, span) => sum + (span.changed ? 0 : span.text.length), 0);
  const worthIt = shared >= MIN_SHARED * Math.min(before.length, after.length);
  return worthIt ? [left, right] : [unmarked(before), unmarked(after)];
}

/** Given two markings of one text, returns the text with whatever either of them marks. */
export function joinMarks(one: readonly Span[], other: readonly Span[]): Span[] {
  const flags = (spans: readonly Span[]): boolean[] =>
    spans.flatMap(({ text, changed }) => Array<boolean>(text.length).fill(changed));
  const markedByOther = flags(other);
  const ranges: Range[] = [];
  for (const [at, isMarked] of flags(one).entries()) {
    if (isMarked || markedByOther[at]) ranges.push([at, at + 1]);
  }
  const characters = one.flatMap(({ text }) => text.split(""));
  return toSpans(characters, ranges);
}

function toSpans(words: readonly string[], ranges: readonly Range[]): Span[] {
  const spans: { text: string; changed: boolean }[] = [];
  const add = (from: number, to: number, changed: boolean): void => {
    const text = words.slice(from, to).join("");
    const last = spans.at(-1);
    if (last?.changed === changed) last.text += text;
    else if (text) spans.push({ text, changed });
  };
  let at = 0;
  for (const [from, to] of ranges.filter(([from, to]) => to > from)) {
    // One mark over a phrase reads better than one for each word.
    const isSpaceBetweenMarks = at > 0 && from === at + 1 && isSpaces(words[at] ?? "");
    add(at, from, isSpaceBetweenMarks);
    add(from, to, true);
    at = to;
  }
  add(at, words.length, false);
  return spans;
}
