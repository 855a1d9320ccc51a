import { editScript } from "../../../git/diff/edit-script.ts";
import { mapVersions, type Side, type Versions } from "../versions.ts";
import type { Piece } from "./unit.ts";

/** So many pieces on either side of a change stay as they are, for the merge to find its way by. */
const MARGIN = 40;

/** Pieces that neither side changed, and where they start in each version. */
interface Run {
  readonly starts: Versions<number>;
  readonly length: number;
}

/** For each piece of the base, where a side has it unchanged; undefined where it has not. */
function placesIn(base: readonly Piece[], edited: readonly Piece[]): (number | undefined)[] {
  const sources = (pieces: readonly Piece[]): string[] => pieces.map(({ gap, text }) => gap + text);
  const places: (number | undefined)[] = [];
  const keepUpTo = (end: number, shift: number): void => {
    while (places.length < end) places.push(places.length + shift);
  };
  for (const { from, to, newFrom } of editScript(sources(base), sources(edited))) {
    keepUpTo(from, newFrom - from);
    while (places.length < to) places.push(undefined);
  }
  keepUpTo(base.length, edited.length - base.length);
  return places;
}

function unchangedRuns({ base, ours, theirs }: Versions<readonly Piece[]>): Run[] {
  const places: Record<Side, (number | undefined)[]> = {
    ours: placesIn(base, ours),
    theirs: placesIn(base, theirs),
  };
  const runs: Run[] = [];
  for (let start = 0, length = 1; start < base.length; start += length) {
    const [ourStart, theirStart] = [places.ours[start], places.theirs[start]];
    length = 1;
    if (ourStart === undefined || theirStart === undefined) continue;
    while (
      places.ours[start + length] === ourStart + length &&
      places.theirs[start + length] === theirStart + length
    )
      length++;
    if (length > 3 * MARGIN)
      runs.push({ starts: { base: start, ours: ourStart, theirs: theirStart }, length });
  }
  return runs;
}

/** Each row of siblings, with all that they hold, becomes one piece. A parent of what follows the run stays. */
function fold(pieces: readonly Piece[], from: number, to: number): Piece[] {
  const rows: Piece[][] = [];
  let openDepth = pieces[to]?.depth ?? 0;
  let row: Piece[] = [];
  for (const piece of pieces.slice(from, to).reverse()) {
    if (piece.depth >= openDepth) row.push(piece);
    else {
      rows.push(row.reverse(), [piece]);
      row = [];
      openDepth = piece.depth;
    }
  }
  rows.push(row.reverse());

  return rows.reverse().flatMap((all, index): Piece[] => {
    const [first] = all;
    if (!first || all.length === 1) return all;
    const source = all.map(({ gap, text }) => gap + text).join("");
    const depth = all.reduce((least, piece) => Math.min(least, piece.depth), first.depth);
    return [
      {
        kind: "unchanged",
        gap: first.gap,
        text: source.slice(first.gap.length),
        key: `${from} ${index}`,
        depth,
      },
    ];
  });
}

/** Folds what lies far from every change, so that the rest of the merge costs by the edits and not by the page. */
export function foldUnchanged(versions: Versions<readonly Piece[]>): Versions<readonly Piece[]> {
  if (versions.base.length <= 3 * MARGIN) return versions;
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
