import { INLINE_MATH, math } from "./math.ts";
import type { Syntax } from "./syntax.ts";
import { WIKI_LINK, wikiLinks } from "./wiki-links.ts";

const MASKED = new RegExp(`${WIKI_LINK.source}|${INLINE_MATH.source}`, "g");

/** Returns a text of the same length that has no marks of emphasis. */
function blankOut(text: string): string {
  return `[${"a".repeat(text.length - 2)}]`;
}

/** Hides wiki links and formulas while marked looks for emphasis, so that the `*` in `*see $a*b$*` closes nothing. */
export const emphasisMask: Syntax = {
  name: "emphasisMask",
  mayOccurIn: (source) => wikiLinks.mayOccurIn(source) || math.mayOccurIn(source),
  extension: {
    hooks: { emStrongMask: (source) => source.replace(MASKED, blankOut) },
  },
};
