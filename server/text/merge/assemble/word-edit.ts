import { editScript, mapPositions } from "../../../git/diff/edit-script.ts";
import { splitWords } from "../../words.ts";
import type { Side } from "../versions.ts";

/** A word or a mark, with the white space before it. The last token of a text is empty. */
export interface Token {
  readonly gap: string;
  readonly text: string;
}

/** One side's replacement of the base's tokens `from` up to `to`. */
export interface Patch {
  readonly side: Side;
  readonly from: number;
  readonly to: number;
  readonly tokens: readonly Token[];
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let gap = "";
  for (const part of splitWords(text)) {
    const isQuoteMark = part === ">" && gap.includes("\n");
    if (part.trim() === "" || isQuoteMark) {
      gap += part;
    } else {
      tokens.push({ gap, text: part });
      gap = "";
    }
  }
  return [...tokens, { gap, text: "" }];
}

/** Returns one side's edit: its patches, and the gap that it has before each token of the base. */
export function readEdit(
  base: readonly Token[],
  edited: readonly Token[],
  side: Side,
): { patches: Patch[]; gaps: string[] } {
  const texts = (tokens: readonly Token[]): string[] => tokens.map(({ text }) => text);
  const edits = editScript(texts(base), texts(edited));
  const patches: Patch[] = [];
  for (const { from, to, newFrom, newTo } of edits) {
    const tokens = edited.slice(newFrom, newTo);
    if (tokens.length !== to - from) {
      patches.push({ side, from, to, tokens });
      continue;
    }
    // Word for word where that fits, so that a word which both sides changed alike is seen as one change.
    for (const [n, token] of tokens.entries()) {
      patches.push({ side, from: from + n, to: from + n + 1, tokens: [token] });
    }
  }
  // A token that this side replaced or removed keeps the base's gap.
  const positions = mapPositions(edits, base.length);
  const gaps = base.map((token, at) => (edited[positions[at] ?? -1] ?? token).gap);
  return { patches, gaps };
}
