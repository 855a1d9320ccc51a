import { countLines, type LineCounts, splitLines } from "../git/diff/blob-diff.ts";
import { type Edit, editScript } from "../git/diff/edit-script.ts";
import { pairLines } from "./line-pairs.ts";
import { markWords, type Span, unmarked } from "./word-diff.ts";

export interface DiffLine {
  /** Counted from 1, in its own version. */
  readonly number: number;
  /** Without the line feed. */
  readonly spans: readonly Span[];
  /** True for a last line that has no line feed. */
  readonly open: boolean;
}

/** A line as it was and as it is. One side is null where a line was only added or only removed. */
export interface DiffRow {
  readonly before: DiffLine | null;
  readonly after: DiffLine | null;
}

export interface DiffBlock {
  /** "folded" is unchanged and far from any change. */
  readonly kind: "changed" | "unchanged" | "folded";
  readonly length: number;
  /** Empty for a fold that is too long to send with the diff. */
  readonly rows: readonly DiffRow[];
}

export interface TextDiff extends LineCounts {
  readonly blocks: readonly DiffBlock[];
  /** True if there were more rows than `maxRows`, and the rest are left out. */
  readonly truncated: boolean;
}

export interface DiffOptions {
  /** Fold nothing. */
  readonly whole?: boolean;
  readonly maxRows?: number;
}

const CONTEXT = 3;
/** A fold is worth its own row only if it hides at least this many. */
const MIN_FOLD = 3;
const MAX_FOLDED_ROWS = 150;

/** A line diff laid out for reading: lines paired, changed words marked, long unchanged parts folded. */
export function diffTexts(
  before: string,
  after: string,
  { whole, maxRows = 5000 }: DiffOptions = {},
): TextDiff {
  const a = splitLines(before);
  const b = splitLines(after);
  const edits = editScript(a, b);
  const blocks: DiffBlock[] = [];
  let room = maxRows;
  let foldRoom = MAX_FOLDED_ROWS;

  // `from` and `to` are lines of the old text. `shift` is how much further down the new text has them.
  const addBlock = (kind: DiffBlock["kind"], from: number, to: number, shift: number): void => {
    const length = to - from;
    if (length <= 0) return;
    let rowCount: number;
    if (kind === "folded") {
      rowCount = length <= foldRoom ? length : 0;
      foldRoom -= rowCount;
    } else {
      rowCount = Math.min(length, Math.max(room, 0));
      room -= length;
    }
    const rowAt = (at: number): DiffRow => ({ before: diffLine(a, at), after: diffLine(b, at + shift) });
    blocks.push({ kind, length, rows: Array.from({ length: rowCount }, (_, n) => rowAt(from + n)) });
  };
  const addUnchanged = (
    from: number,
    to: number,
    shift: number,
    place: { first: boolean; last: boolean },
  ): void => {
    const foldFrom = place.first ? from : from + CONTEXT;
    const foldTo = place.last ? to : to - CONTEXT;
    const folds = !whole && foldTo - foldFrom >= MIN_FOLD;
    addBlock("unchanged", from, folds ? foldFrom : to, shift);
    if (!folds) return;
    addBlock("folded", foldFrom, foldTo, shift);
    addBlock("unchanged", foldTo, to, shift);
  };

  let at = 0;
  for (const [index, edit] of edits.entries()) {
    addUnchanged(at, edit.from, edit.newFrom - edit.from, { first: index === 0, last: false });
    const rows = changedRows(a, b, edit, Math.max(room, 0));
    room -= Math.max(rows.length, edit.to - edit.from, edit.newTo - edit.newFrom);
    blocks.push({ kind: "changed", length: rows.length, rows });
    at = edit.to;
    if (room < 0) break;
  }
  if (room >= 0 && edits.length > 0) {
    addUnchanged(at, a.length, b.length - a.length, { first: false, last: true });
  }
  return { ...countLines(edits), blocks, truncated: room < 0 };
}

function lineText(lines: readonly string[], index: number): string {
  return (lines[index] ?? "").replace("\n", "");
}

function diffLine(
  lines: readonly string[],
  index: number,
  spans = unmarked(lineText(lines, index)),
): DiffLine {
  return { number: index + 1, spans, open: !lines[index]?.endsWith("\n") };
}

function changedRows(a: readonly string[], b: readonly string[], edit: Edit, room: number): DiffRow[] {
  const { from, to, newFrom, newTo } = edit;
  const pairs = pairLines(
    a.slice(from, Math.min(to, from + room)),
    b.slice(newFrom, Math.min(newTo, newFrom + room)),
  );
  const rows: DiffRow[] = [];
  for (const [i, j] of pairs) {
    if (i !== null && j !== null) {
      const [left, right] = markWords(lineText(a, from + i), lineText(b, newFrom + j));
      rows.push({ before: diffLine(a, from + i, left), after: diffLine(b, newFrom + j, right) });
    } else if (i !== null) {
      rows.push({ before: diffLine(a, from + i), after: null });
    } else if (j !== null) {
      rows.push({ before: null, after: diffLine(b, newFrom + j) });
    }
  }
  return rows;
}
