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

export function headingTexts(table: string): string[] {
  return cellTexts(table.slice(0, table.indexOf("\n")));
}

export function isDelimiterRow(line: string): boolean {
  return line.includes("|") && cellTexts(line).every((cell) => /^:?-+:?$/.test(cell));
}
