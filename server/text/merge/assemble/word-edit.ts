import { editScript } from "../../../git/diff/edit-script.ts";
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
    if (part.trim() === "" || isQuoteMark) gap += part;
    else {
      tokens.push({ gap, text: part });
      gap = "";
    }
  }
  return [...tokens, { gap, text: "" }];
}

/** One side's edit: its patches, and the gap that it has before each token of the base. */
export function readEdit(
  base: readonly Token[],
  edited: readonly Token[],
  side: Side,
): { patches: Patch[]; gaps: string[] } {
  const patches: Patch[] = [];
  const gaps: string[] = [];
  const keepUpTo = (end: number, shift: number): void => {
    while (gaps.length < end) gaps.push(edited[gaps.length + shift]?.gap ?? "");
  };
  const texts = (tokens: readonly Token[]): string[] => tokens.map(({ text }) => text);
  for (const { from, to, newFrom, newTo } of editScript(texts(base), texts(edited))) {
    keepUpTo(from, newFrom - from);
    const tokens = edited.slice(newFrom, newTo);
    // Word for word where that fits, so that a word which both sides changed alike is seen as one change.
    if (tokens.length === to - from) {
      for (const [n, token] of tokens.entries()) {
        patches.push({ side, from: from + n, to: from + n + 1, tokens: [token] });
      }
    } else patches.push({ side, from, to, tokens });
    while (gaps.length < to) gaps.push(base[gaps.length]?.gap ?? "");
  }
  keepUpTo(base.length, edited.length - base.length);
  return { patches, gaps };
}
