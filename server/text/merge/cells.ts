import { INDENT } from "./marks.ts";

/** One line of a table. Each cell has its padding. */
export interface Row {
  /** Up to and with the first bar, if the line starts with one. */
  readonly start: string;
  readonly cells: readonly string[];
  readonly end: string;
}

export function splitRow(line: string): Row {
  const indent = INDENT.exec(line)?.[0] ?? "";
  const start = line[indent.length] === "|" ? `${indent}|` : indent;
  const cells = line.slice(start.length).split(/(?<!\\)\|/);
  const closed = cells.length > 1 && cells.at(-1)?.trim() === "";
  const end = closed ? `|${cells.pop()}` : "";
  return { start, cells, end };
}

export function cellTexts(line: string): string[] {
  return splitRow(line).cells.map((cell) => cell.trim());
}

/** The cell that says what a row is about: the first with a letter in it, so not a row number or a date. */
export function namingColumn(cells: readonly string[]): number {
  return Math.max(
    cells.findIndex((cell) => /\p{L}/u.test(cell)),
    0,
  );
}

export function isDelimiterRow(line: string): boolean {
  return line.includes("|") && cellTexts(line).every((cell) => /^:?-+:?$/.test(cell));
}
