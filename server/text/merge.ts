import { type Dispute, isAgreed, type Stretch } from "./merge/chunk.ts";
import { widenToLines } from "./merge/passages.ts";
import { withAgreedLabels } from "./merge/rules/labels.ts";
import { mergeLines } from "./merge/rules/lines.ts";
import { renumber } from "./merge/rules/numbering.ts";
import { mergePage } from "./merge/rules/page.ts";
import { mapVersions, soleChange } from "./merge/versions.ts";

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
  const sole = soleChange({ base, ours, theirs });
  if (sole !== null) return { text: sole, clashes: [] };

  // The final line feed is merged on its own, or a line added at the end would count as a change to the last.
  const texts = mapVersions({ base, ours, theirs }, closed);
  const isMarkdown = format === "markdown";
  const stretches = isMarkdown ? mergePage(withAgreedLabels(texts)) : mergeLines(texts);
  const { text: settled, clashes } = settle(widenToLines(stretches), choices);
  const text = isMarkdown ? renumber(settled, [texts.ours, texts.theirs]) : settled;
  const open = isOpen(ours) === isOpen(base) ? isOpen(theirs) : isOpen(ours);
  return { text: open ? text.replace(/\n$/, "") : text, clashes };
}

/** For two texts with no known common version: they clash as wholes, unless they are the same. */
export function mergeUnrelated(ours: string, theirs: string, choices: Choices = new Map()): Merge {
  if (ours === theirs) return { text: ours, clashes: [] };
  return settle([{ line: 1, lastLine: 1, ours, theirs, combined: null, between: "" }], choices);
}

function isOpen(text: string): boolean {
  return text !== "" && !text.endsWith("\n");
}

function closed(text: string): string {
  return isOpen(text) ? `${text}\n` : text;
}

/** The text that each choice gives; null for one that is not possible. */
function outcomes({ ours, theirs, combined, between }: Dispute): Record<Choice, string | null> {
  const separator = ours && theirs && !theirs.endsWith("\n\n") ? between : "";
  return { ours, theirs, combined, both: between === null ? null : closed(theirs) + separator + ours };
}

function settle(stretches: readonly Stretch[], choices: Choices): Merge {
  const clashes: Clash[] = [];
  const taken = new Set<number>();
  let text = "";
  for (const stretch of stretches) {
    if (isAgreed(stretch)) {
      text += stretch;
      continue;
    }
    let { line } = stretch;
    while (taken.has(line)) line++;
    taken.add(line);

    const { ours, theirs, combined, both } = outcomes(stretch);
    const choice = choices.get(line);
    const chosen = choice ? outcomes(stretch)[choice] : null;
    text += chosen ?? stretch.ours;
    if (chosen !== null) continue;
    clashes.push({
      line,
      lastLine: Math.max(line, stretch.lastLine),
      ours: stretch.ours,
      theirs: stretch.theirs,
      ...(combined !== null && ![ours, theirs, both].includes(combined) && { combined }),
      ...(both === null && { onlyOne: true }),
    });
  }
  return { text, clashes };
}
