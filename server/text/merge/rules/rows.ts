import { asOneConflict, type Chunk, isClean, type Lines } from "../chunk.ts";
import { type Row, splitRow } from "../cut/cells.ts";
import {
  mapVersions,
  mergeSpace,
  otherSide,
  SIDES_IN_SAVE_ORDER,
  type Side,
  trivialMerge,
  type Version,
  type Versions,
} from "../versions.ts";
import type { Columns } from "./columns.ts";
import { mergeSentences } from "./prose.ts";

const EMPTY_CELL = " ";

function readRow(line: string, columns: readonly number[] | undefined): Row {
  const row = splitRow(line);
  return columns ? { ...row, cells: columns.map((column) => row.cells[column] ?? EMPTY_CELL) } : row;
}

function writeRow({ start, end }: Omit<Row, "cells">, cells: readonly (readonly Chunk[])[]): Chunk[] {
  // Without a bar before it, an empty first cell would not be one.
  const needsBar = !start.endsWith("|") && cells[0]?.join("").trim() === "";
  const row: Chunk[] = [needsBar ? `${start}|` : start];
  for (const [at, cell] of cells.entries()) {
    if (at > 0) row.push("|");
    row.push(...cell);
  }
  row.push(end);
  return row;
}

/** Returns a row that only one side has, with an empty cell for each column that the other side added. */
export function fitRow(line: string, version: Version, columns: Columns): string {
  const row = readRow(line, columns[version]);
  const cells = row.cells.map((cell) => [cell]);
  return writeRow(row, cells).join("");
}

/** What a cell says. The line under the headings says only how each column is aligned. */
function content(cell: string): string {
  return cell.trim().replace(/^(:?)-+(:?)$/, "$1-$2");
}

function mergeCell(cells: Versions<string>, lines: Lines): Chunk[] {
  const trivial = trivialMerge(cells);
  if (trivial !== null) return [trivial];

  const contents = mapVersions(cells, content);
  // A side that kept what the cell says changed only its padding. That padding goes around the other side's text.
  const paddingSide = SIDES_IN_SAVE_ORDER.find((side) => contents[side] === contents.base);
  const model = cells[paddingSide ?? "theirs"];
  const texts = mapVersions(cells, (cell) => cell.trim());
  const merged = paddingSide ? [texts[otherSide(paddingSide)]] : mergeSentences(texts, lines);
  const before = model.trim() === "" ? model.slice(0, 1) : model.slice(0, model.search(/\S/));
  const after = model.slice(model.trimEnd().length);
  if (!paddingSide || !merged.every(isClean)) return [before, ...merged, after];
  const cell = before + merged.join("") + after.slice(0, 1);
  return [after ? cell.padEnd(model.length) : cell];
}

/** True if the other side changed a cell of a row that `side` may have turned into a different one. */
function hasOwnChange(rows: Versions<Row>, side: Side): boolean {
  const texts = mapVersions(rows, ({ cells }) => cells.map((cell) => cell.trim()));
  const isOwn = (cell: string, at: number): boolean =>
    cell !== (texts.base[at] ?? "") && cell !== texts[side][at];
  return texts[otherSide(side)].some(isOwn);
}

/** Merges one line of a table, cell by cell. `replacers` are the sides that may have made another row of it. */
export function mergeRow(
  texts: Versions<string>,
  columns: Columns | undefined,
  lines: Lines,
  replacers: readonly Side[] = [],
): Chunk[] {
  const rows = mapVersions(texts, (text, version) => readRow(text, columns?.[version]));
  const count = Math.max(rows.ours.cells.length, rows.theirs.cells.length);
  const cells = Array.from({ length: count }, (_, at) => {
    const versions = mapVersions(rows, (row) => row.cells[at] ?? EMPTY_CELL);
    return mergeCell(versions, lines);
  });
  const start = mergeSpace(mapVersions(rows, (row) => row.start));
  const end = mergeSpace(mapVersions(rows, (row) => row.end));
  const merged = writeRow({ start, end }, cells);

  if (replacers.some((side) => hasOwnChange(rows, side))) {
    const wholeRow = (side: Side): string => (columns ? fitRow(texts[side], side, columns) : texts[side]);
    return [{ ...asOneConflict(merged, lines), ours: wholeRow("ours"), theirs: wholeRow("theirs") }];
  }
  return merged.every(isClean) ? merged : [asOneConflict(merged, lines)];
}
