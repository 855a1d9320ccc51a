import type { MarkedExtension, Token } from "marked";
import markedFootnote from "marked-footnote";

/** Returns true if `source` defines a footnote, as in `[^name]: Text`. */
export function hasFootnotes(source: string): boolean {
  return source.includes("[^") && /\[\^[^\]\n]{1,200}\]:/.test(source);
}

/** The extension keeps state from one text to the next, so each page needs a new one. */
export function createFootnotes(): MarkedExtension {
  return markedFootnote({ sectionClass: "md-footnotes", headingClass: "md-unseen" });
}

/** The extension gathers all footnotes in the first token, but they belong at the end of the page. */
export function moveFootnotesLast(tokens: Token[]): void {
  const [first] = tokens;
  if (first?.type !== "footnotes") return;
  tokens.shift();
  tokens.push(first);
}
