import { editScript, mapPositions } from "../../../git/diff/edit-script.ts";
import { mapVersions, type Versions } from "../versions.ts";
import type { Piece } from "./unit.ts";

/** This many pieces on either side of a change are not folded, because matching needs them as context. */
const MARGIN = 40;
/** A run of this many pieces or fewer is not worth folding. */
const LONGEST_UNFOLDED_RUN = 3 * MARGIN;

/** Pieces that neither side changed, and where they start in each version. */
interface Run {
  readonly starts: Versions<number>;
  readonly length: number;
}

/** Returns, for each piece of the base, its index in the edited text; -1 if it was changed or removed. */
function positionsIn(base: readonly Piece[], edited: readonly Piece[]): Int32Array {
  const sources = (pieces: readonly Piece[]): string[] => pieces.map(({ gap, text }) => gap + text);
  return mapPositions(editScript(sources(base), sources(edited)), base.length);
}

function unchangedRuns(versions: Versions<readonly Piece[]>): Run[] {
  const ours = positionsIn(versions.base, versions.ours);
  const theirs = positionsIn(versions.base, versions.theirs);
  const runs: Run[] = [];
  let start = 0;
  while (start < versions.base.length) {
    const starts = { base: start, ours: ours[start] ?? -1, theirs: theirs[start] ?? -1 };
    const isUnchanged = starts.ours >= 0 && starts.theirs >= 0;
    const continuesAt = (offset: number): boolean =>
      ours[start + offset] === starts.ours + offset && theirs[start + offset] === starts.theirs + offset;
    let length = 1;
    while (isUnchanged && continuesAt(length)) length++;
    if (length > LONGEST_UNFOLDED_RUN) runs.push({ starts, length });
    start += length;
  }
  return runs;
}

/** Joins pieces into one of the kind "unchanged". A single piece stays as it is. */
function joinPieces(pieces: Piece[], key: string): Piece[] {
  const [first] = pieces;
  if (!first || pieces.length === 1) return pieces;
  const source = pieces.map(({ gap, text }) => gap + text).join("");
  const depth = pieces.reduce((least, piece) => Math.min(least, piece.depth), first.depth);
  return [{ kind: "unchanged", gap: first.gap, text: source.slice(first.gap.length), key, depth }];
}

/** Joins each row of siblings, with all that they hold. The headings and items that hold what follows the run stay. */
function fold(pieces: readonly Piece[], from: number, to: number): Piece[] {
  const rows: Piece[][] = [];
  let openDepth = pieces[to]?.depth ?? 0;
  let row: Piece[] = [];
  for (const piece of pieces.slice(from, to).reverse()) {
    if (piece.depth >= openDepth) {
      row.push(piece);
    } else {
      rows.push(row.reverse(), [piece]);
      row = [];
      openDepth = piece.depth;
    }
  }
  rows.push(row.reverse());

  return rows.reverse().flatMap((siblings, index) => joinPieces(siblings, `${from} ${index}`));
}

/** Folds what lies far from every change, so that the merge's time depends on the edits and not on the page's length. */
export function foldUnchanged(versions: Versions<readonly Piece[]>): Versions<readonly Piece[]> {
  if (versions.base.length <= LONGEST_UNFOLDED_RUN) return versions;
  const folds = unchangedRuns(versions).map(({ starts, length }) => ({
    starts,
    length,
    pieces: fold(versions.base, starts.base + MARGIN, starts.base + length - MARGIN),
  }));
  return mapVersions(versions, (pieces, version) => {
    const parts: Piece[][] = [];
    let at = 0;
    for (const { starts, length, pieces: folded } of folds) {
      parts.push(pieces.slice(at, starts[version] + MARGIN), folded);
      at = starts[version] + length - MARGIN;
    }
    return [...parts, pieces.slice(at)].flat();
  });
}
