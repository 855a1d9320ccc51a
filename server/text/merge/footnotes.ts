import { cutBlocks } from "./blocks.ts";
import type { Piece } from "./unit.ts";
import { mapVersions, type Versions } from "./versions.ts";

const CODE_SPAN_OR_LABEL = /(`+)[^`]*\1|\[\^([^[\]\s]{1,200})\]/g;

/** What each footnote says, by its label in lower case. */
function footnotesIn(pieces: readonly Piece[]): Map<string, string> {
  const notes = pieces.filter(({ kind, name }) => kind === "definition" && name?.startsWith("^"));
  return new Map(notes.map(({ name = "", key }) => [name.slice(1), key]));
}

/** The labels that a page uses or defines, in lower case. */
function labelsIn(pieces: readonly Piece[]): string[] {
  const prose = pieces.filter(({ kind }) => kind !== "code");
  const matches = prose.flatMap(({ text }) => [...text.matchAll(CODE_SPAN_OR_LABEL)]);
  return matches.flatMap(([, , label]) => label?.toLowerCase() ?? []);
}

/** Our text, in which each new footnote whose label they gave to another has a label that is free. */
export function withFreeLabels(texts: Versions<string>): string {
  if (!texts.ours.includes("[^") || !texts.theirs.includes("[^")) return texts.ours;
  const pieces = mapVersions(texts, cutBlocks);
  const notes = mapVersions(pieces, footnotesIn);
  const old = new Set(labelsIn(pieces.base));
  const taken = new Set([...labelsIn(pieces.ours), ...labelsIn(pieces.theirs)]);
  const labels = new Map<string, string>();

  for (const [label, note] of notes.ours) {
    const theirNote = notes.theirs.get(label);
    if (theirNote === undefined || theirNote === note || old.has(label)) continue;
    const stem = /^\d+$/.test(label) ? "" : `${label}-`;
    let number = stem ? 2 : 1;
    while (taken.has(stem + number)) number++;
    taken.add(stem + number);
    labels.set(label, stem + number);
  }
  if (labels.size === 0) return texts.ours;

  const relabel = (text: string): string =>
    text.replace(CODE_SPAN_OR_LABEL, (whole, _, label: string | undefined) => {
      const free = label && labels.get(label.toLowerCase());
      return free ? `[^${free}]` : whole;
    });
  const length = pieces.ours.reduce((sum, { gap, text }) => sum + gap.length + text.length, 0);
  const blocks = pieces.ours.map(({ kind, gap, text }) => gap + (kind === "code" ? text : relabel(text)));
  return blocks.join("") + texts.ours.slice(length);
}
