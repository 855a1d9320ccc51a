import { type Chunk, type Conflict, isClean } from "./merge/chunk.ts";
import { widenToLines } from "./merge/passages.ts";
import { withAgreedLabels } from "./merge/rules/labels.ts";
import { mergeLines } from "./merge/rules/lines.ts";
import { renumber } from "./merge/rules/numbering.ts";
import { mergePage } from "./merge/rules/page.ts";
import { mapVersions, trivialMerge } from "./merge/versions.ts";

/** Whole lines in two versions. Both already hold every change on those lines that could be merged. */
export interface Clash {
  /** The lines of the base that it covers, counted from 1. The first names the clash, and no other clash has it. */
  readonly line: number;
  readonly lastLine: number;
  readonly ours: string;
  readonly theirs: string;
  /** The lines with both sides' changes, if those don't overlap. */
  readonly combined?: string;
  /** Set if keeping both versions would double a key, a label or what was moved. */
  readonly onlyOne?: true;
}

export const CHOICES = ["ours", "theirs", "combined", "both"] as const;
export type Choice = (typeof CHOICES)[number];
/** How to settle clashes, by their `line`. */
export type Choices = ReadonlyMap<number, Choice>;

export type Format = "markdown" | "plain";

export interface Merge {
  /** Never holds conflict markers. Where a clash is unsettled, it has our version. */
  readonly text: string;
  /** Those that no choice settled. The merge is clean if there are none. */
  readonly clashes: readonly Clash[];
  /** The clashes that a choice settled, as they were before it. Absent if there are none. */
  readonly settled?: readonly Clash[];
}

/**
 * Merges two edits of `base`, of which `theirs` was saved first. Line ends must be LF. Markdown is merged by its
 * structure, and plain text by its lines.
 */
export function merge(
  base: string,
  ours: string,
  theirs: string,
  choices: Choices = new Map(),
  format: Format = "markdown",
): Merge {
  const trivial = trivialMerge({ base, ours, theirs });
  if (trivial !== null) return { text: trivial, clashes: [] };

  // The final line feed is merged on its own, or a line added at the end would count as a change to the last.
  const texts = mapVersions({ base, ours, theirs }, withFinalLineFeed);
  const isMarkdown = format === "markdown";
  const chunks = isMarkdown ? mergePage(withAgreedLabels(texts)) : mergeLines(texts);
  const merged = applyChoices(widenToLines(chunks), choices);
  const text = isMarkdown ? renumber(merged.text, [texts.ours, texts.theirs]) : merged.text;
  const weChangedEnding = lacksFinalLineFeed(ours) !== lacksFinalLineFeed(base);
  const dropsLineFeed = lacksFinalLineFeed(weChangedEnding ? ours : theirs);
  return { ...merged, text: dropsLineFeed ? text.replace(/\n$/, "") : text };
}

/** For two texts with no known common version: they clash as wholes, unless they are the same. */
export function mergeUnrelated(ours: string, theirs: string, choices: Choices = new Map()): Merge {
  if (ours === theirs) return { text: ours, clashes: [] };
  return applyChoices([{ line: 1, lastLine: 1, ours, theirs, combined: null, separator: "" }], choices);
}

function lacksFinalLineFeed(text: string): boolean {
  return text !== "" && !text.endsWith("\n");
}

function withFinalLineFeed(text: string): string {
  return lacksFinalLineFeed(text) ? `${text}\n` : text;
}

/** Returns both versions, theirs first. Null if keeping both is not possible. */
function bothVersions({ ours, theirs, separator }: Conflict): string | null {
  if (separator === null) return null;
  const needsSeparator = ours !== "" && theirs !== "" && !theirs.endsWith("\n\n");
  return withFinalLineFeed(theirs) + (needsSeparator ? separator : "") + ours;
}

/** `both` is the text with both versions, or null if that is not possible. */
function toClash(conflict: Conflict, line: number, both: string | null): Clash {
  const { ours, theirs, combined } = conflict;
  let clash: Clash = { line, lastLine: Math.max(line, conflict.lastLine), ours, theirs };
  if (combined !== null && ![ours, theirs, both].includes(combined)) clash = { ...clash, combined };
  if (both === null) clash = { ...clash, onlyOne: true };
  return clash;
}

function applyChoices(chunks: readonly Chunk[], choices: Choices): Merge {
  const clashes: Clash[] = [];
  const settled: Clash[] = [];
  const taken = new Set<number>();
  let text = "";
  for (const chunk of chunks) {
    if (isClean(chunk)) {
      text += chunk;
      continue;
    }
    // A clash is named by its first line, so two that start on one line need different numbers.
    let { line } = chunk;
    while (taken.has(line)) line++;
    taken.add(line);

    const { ours, theirs, combined } = chunk;
    const outcomes = { ours, theirs, combined, both: bothVersions(chunk) };
    const choice = choices.get(line);
    const chosen = choice ? outcomes[choice] : null;
    text += chosen ?? ours;
    const clash = toClash(chunk, line, outcomes.both);
    if (chosen === null) clashes.push(clash);
    else settled.push(clash);
  }
  return settled.length > 0 ? { text, clashes, settled } : { text, clashes };
}
