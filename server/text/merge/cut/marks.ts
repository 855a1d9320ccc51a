/** The marks that start a heading, an item or a paragraph, and the words after them. Joined, they are its text. */
export interface Marked {
  /** Spaces and quote marks. */
  readonly indent: string;
  /** A bullet, a number, a heading's hashes or a definition's label, with the spaces after it. */
  readonly marker: string;
  /** A task's `[ ] ` or `[x] `. */
  readonly box: string;
  readonly body: string;
}

export const INDENT = /^[ \t>]*/;
export const BULLET = /^(?:[-+*]|\d{1,9}[.)])(?:[ \t]+|$)/;
export const HASHES = /^#{1,6}(?:[ \t]+|$)/;
export const LABEL = /^\[([^[\]\n]{1,200})\]:[ \t]*/;
const BOX = /^\[[^\d\]]\](?:[ \t]+|$)/;

function leading(pattern: RegExp, text: string): string {
  return pattern.exec(text)?.[0] ?? "";
}

export function splitMarks(text: string): Marked {
  const indent = leading(INDENT, text);
  const rest = text.slice(indent.length);
  const [firstLine = ""] = rest.split("\n", 1);
  const bullet = leading(BULLET, firstLine);
  const marker = bullet || leading(HASHES, firstLine) || leading(LABEL, firstLine);
  const box = bullet ? leading(BOX, firstLine.slice(marker.length)) : "";
  return { indent, marker, box, body: rest.slice(marker.length + box.length) };
}

/** What stands in a task's box: "x", another mark, or "" for an open task and for any other text. */
export function tickIn(text: string): string {
  return splitMarks(text).box.charAt(1).trim().toLowerCase();
}

/** Returns 3 for the marker `3. `, and null for a bullet. */
export function numberIn(marker: string): number | null {
  return /^\d/.test(marker) ? Number.parseInt(marker, 10) : null;
}

/** Moves every line of `text` to the right, or for a negative number to the left, inside its quote if it has one. */
export function shiftLines(text: string, columns: number, quoted = false): string {
  const start = quoted ? /^([ \t>]*> ?)( *)(?=\S)/gm : /^()( *)(?=\S)/gm;
  return text.replace(start, (_, quote: string, spaces: string) => {
    return quote + " ".repeat(Math.max(spaces.length + columns, 0));
  });
}
