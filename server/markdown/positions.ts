import type { Token, Tokens } from "marked";

/** A token and where it stands in the source. */
export interface Located {
  readonly token: Token;
  readonly start: number;
  readonly end: number;
}

export function childTokens(token: Token): Token[] {
  if (token.type === "list") return token.items;
  if (token.type === "table")
    return [token.header, ...token.rows].flat().flatMap((cell: Tokens.TableCell) => cell.tokens);
  if (token.type === "footnote") return token.content;
  return (token.type !== "image" && "tokens" in token && token.tokens) || [];
}

/**
 * Finds `raw` from `from` on. Inside a quote, a list or a table, marked has taken marks and spaces out of it,
 * so it is matched as the nearest run that holds its other characters in order.
 */
function find(source: string, raw: string, from: number): [start: number, end: number] {
  if (source.startsWith(raw, from)) return [from, from + raw.length];
  const marks = raw.replace(/\s+/g, "");
  let end = from;
  for (let index = 0; index < marks.length; index++) {
    end = source.indexOf(marks.charAt(index), end) + 1;
    if (end === 0) return [from, from];
  }
  let start = end;
  for (let index = marks.length - 1; index >= 0; index--)
    start = source.lastIndexOf(marks.charAt(index), start - 1);
  return [start, end];
}

/** Calls `visit` for each token in the order of the source. marked records no positions, so they are found again. */
export function locateTokens(
  source: string,
  tokens: readonly Token[],
  visit: (located: Located) => void,
  from = 0,
): void {
  let at = from;
  for (const token of tokens) {
    if (token.type === "footnotes") continue;
    const [start, end] = find(source, token.raw, at);
    visit({ token, start, end });
    locateTokens(
      source,
      childTokens(token),
      visit,
      start + (token.type === "link" && !token.autolink ? 1 : 0),
    );
    at = end;
  }
}

/** Answers the line, counted from 1, of offsets that are given in rising order. */
export function lineCounter(source: string): (offset: number) => number {
  let line = 1;
  let next = source.indexOf("\n");
  return (offset) => {
    for (; next >= 0 && next < offset; next = source.indexOf("\n", next + 1)) line++;
    return line;
  };
}
