import { splitLines } from "../git/diff/blob-diff.ts";
import { combine, type Disputed, type Patch, patchesOf, type Stretch } from "./three-way.ts";
import { isSpaces, runTogether, splitWords } from "./words.ts";

/** Whole lines in two versions. Both already hold every change on those lines that could be merged. */
export interface Clash {
  /** The lines of the base that it covers, counted from 1. They name the clash when it is settled. */
  readonly line: number;
  readonly lastLine: number;
  readonly ours: string;
  readonly theirs: string;
}

export const CHOICES = ["ours", "theirs", "both"] as const;
export type Choice = (typeof CHOICES)[number];
/** How to settle clashes, by a line of the base that they cover. */
export type Choices = ReadonlyMap<number, Choice>;

export interface Merge {
  /** Never holds conflict markers. Where a clash is unsettled, it has our version. */
  readonly text: string;
  /** Those that no choice settled. The merge is clean if there are none. */
  readonly clashes: readonly Clash[];
}

/** Merges two edits of `base`: by line, then by word where both changed the same lines. Line ends must be LF. */
export function merge(base: string, ours: string, theirs: string, choices: Choices = new Map()): Merge {
  if (ours === theirs || theirs === base) return { text: ours, clashes: [] };
  if (ours === base) return { text: theirs, clashes: [] };

  // The final line feed is merged on its own, or a line added at the end would count as a change to the last.
  const [old, mine, other] = [base, ours, theirs].map((text) => splitLines(closed(text))) as Triple<string[]>;
  const patches = [...patchesOf("ours", old, mine), ...patchesOf("theirs", old, other)];
  const stretches = combine(old, patches, addTheSameLine).flatMap((stretch) =>
    "text" in stretch ? [stretch] : mergeDisputed(stretch),
  );
  const { text, clashes } = settle(widenToLines(stretches), choices);
  const open = isOpen(ours) === isOpen(base) ? isOpen(theirs) : isOpen(ours);
  return { text: open ? text.replace(/\n$/, "") : text, clashes };
}

/** For two texts with no known common version: they clash as wholes, unless they are the same. */
export function mergeUnrelated(ours: string, theirs: string, choices: Choices = new Map()): Merge {
  if (ours === theirs) return { text: ours, clashes: [] };
  return settle([{ base: "", ours, theirs }], choices);
}

type Triple<T> = [T, T, T];

function isOpen(text: string): boolean {
  return text !== "" && !text.endsWith("\n");
}

function closed(text: string): string {
  return isOpen(text) ? `${text}\n` : text;
}

/** Neighbouring patches that add the same line are one change made twice; taking both would double it. */
function addTheSameLine(first: Patch, second: Patch): boolean {
  if (first.to - first.from === first.tokens.length && second.to - second.from === second.tokens.length)
    return false;
  const added = new Set(first.tokens);
  return second.tokens.some((line) => line.trim() !== "" && added.has(line));
}

/** New lines that both sides put before or after the disputed ones are agreed; the rest is merged by word. */
function mergeDisputed({ base, ours, theirs }: Disputed): Stretch[] {
  const old = new Set(splitLines(base));
  const [mine, other] = [splitLines(ours), splitLines(theirs)];
  const addedByBoth = (at: number): boolean => {
    const line = mine.at(at);
    return Math.min(mine.length, other.length) > old.size && line === other.at(at) && !old.has(line ?? "");
  };
  let before = "";
  let after = "";
  for (; addedByBoth(0); other.shift()) before += mine.shift();
  for (; addedByBoth(-1); other.pop()) after = mine.pop() + after;
  const middle = mergeWords({ base, ours: mine.join(""), theirs: other.join("") });
  return [{ base: "", text: before }, ...middle, { base: "", text: after }];
}

function mergeWords({ base, ours, theirs }: Disputed): Stretch[] {
  const words = splitWords(base);
  const mine = patchesOf("ours", words, splitWords(ours));
  const other = patchesOf("theirs", words, splitWords(theirs));
  const patches = [...joinPhrases(words, mine, other), ...joinPhrases(words, other, mine)];
  return combine(words, patches, (first, second) => {
    const removesLine = (patch: Patch): boolean => words.slice(patch.from, patch.to).includes("\n");
    const left = first.tokens.at(-1) ?? words[first.from - 1] ?? "";
    const right = second.tokens[0] ?? words[second.to] ?? "";
    return (
      removesLine(first) || removesLine(second) || runTogether(left, right) || addTheSameWord(first, second)
    );
  });
}

function addTheSameWord(first: Patch, second: Patch): boolean {
  const [a, b] = [first.tokens.join("").trim(), second.tokens.join("").trim()];
  return a !== "" && b !== "" && (a.endsWith(b) || b.startsWith(a));
}

/**
 * A rewritten phrase shares its spaces with the old one. It is made one patch, so that the other side's words
 * can't be merged into the middle of it. A patch that both sides made stays alone, so it is still seen as shared.
 */
function joinPhrases(words: readonly string[], patches: readonly Patch[], others: readonly Patch[]): Patch[] {
  const keyOf = ({ from, to, tokens }: Patch): string => `${from} ${to} ${tokens.join("")}`;
  const shared = new Set(others.map(keyOf));
  const joined: { side: Patch["side"]; from: number; to: number; tokens: string[] }[] = [];
  let joinable = false;
  for (const patch of patches) {
    const last = joined.at(-1);
    const own = !shared.has(keyOf(patch));
    const gap = last && patch.from === last.to + 1 ? (words[last.to] ?? "") : "";
    if (last && joinable && own && isSpaces(gap)) {
      for (const token of [gap, ...patch.tokens]) last.tokens.push(token);
      last.to = patch.to;
    } else joined.push({ ...patch, tokens: [...patch.tokens] });
    joinable = own;
  }
  return joined;
}

/** People judge a clash by reading its lines, so each takes in the rest of the lines it touches. */
function widenToLines(stretches: readonly Stretch[]): Stretch[] {
  const widened: Stretch[] = [];
  let line = { base: "", ours: "", theirs: "" };
  const add = (base: string, ours: string, theirs = ours): void => {
    line = { base: line.base + base, ours: line.ours + ours, theirs: line.theirs + theirs };
  };
  const flush = (): void => {
    widened.push(line.ours === line.theirs ? { base: line.base, text: line.ours } : line);
    line = { base: "", ours: "", theirs: "" };
  };
  for (const stretch of stretches) {
    if (!("text" in stretch)) add(stretch.base, stretch.ours, stretch.theirs);
    const pieces = "text" in stretch && stretch.text === stretch.base ? splitLines(stretch.text) : [];
    if ("text" in stretch && pieces.length === 0) add(stretch.base, stretch.text);
    for (const piece of pieces) {
      add(piece, piece);
      if (piece.endsWith("\n")) flush();
    }
    if (!isOpen(line.ours) && !isOpen(line.theirs)) flush();
  }
  flush();
  return widened;
}

function settle(stretches: readonly Stretch[], choices: Choices): Merge {
  const clashes: Clash[] = [];
  let text = "";
  let line = 1;
  for (const stretch of stretches) {
    const lines = stretch.base.split("\n").length - 1;
    if ("text" in stretch) text += stretch.text;
    else {
      const { ours, theirs } = stretch;
      const lastLine = line + Math.max(lines - 1, 0);
      const choice = choices.get(line) ?? [...choices].find(([at]) => at >= line && at <= lastLine)?.[1];
      if (!choice) clashes.push({ line, lastLine, ours, theirs });
      text += choice === "theirs" ? theirs : choice === "both" ? closed(theirs) + ours : ours;
    }
    line += lines;
  }
  return { text, clashes };
}
