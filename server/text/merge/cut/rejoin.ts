import { wordsIn } from "../similarity.ts";
import { mapVersions, VERSIONS, type Versions } from "../versions.ts";
import type { Kind, Piece } from "./unit.ts";

// If one side splits a paragraph or joins two, the versions no longer have the same units, and an edit could not
// follow its words. So wherever one version runs on and another breaks, the pieces are joined in all of them.
// A position in the text is identified by its context: the two words before it and the two after.

const CONTEXT_WORDS = 2;

function context(before: readonly string[], after: readonly string[]): string {
  return `${before.slice(-CONTEXT_WORDS).join(" ")}|${after.slice(0, CONTEXT_WORDS).join(" ")}`;
}

function contextBetween(first: Piece | undefined, second: Piece, kind: Kind): string | null {
  if (first?.kind !== kind || second.kind !== kind) return null;
  if (first.depth !== second.depth || first.quoted !== second.quoted) return null;
  return context(wordsIn(first.key.slice(-100)), wordsIn(second.key.slice(0, 100)));
}

/** Returns the contexts that lie inside a changed piece, and at no break between pieces of the same version. */
function contextsInside(
  pieces: readonly Piece[],
  kind: Kind,
  isChanged: (piece: Piece) => boolean,
): Set<string> {
  const inside = new Set<string>();
  const breaks: (string | null)[] = [];
  for (const [index, piece] of pieces.entries()) {
    if (piece.kind !== kind || !isChanged(piece)) continue;
    const words = wordsIn(piece.key);
    for (let at = 1; at < words.length; at++) {
      const before = words.slice(Math.max(at - CONTEXT_WORDS, 0), at);
      const after = words.slice(at, at + CONTEXT_WORDS);
      inside.add(context(before, after));
    }
    breaks.push(contextBetween(pieces[index - 1], piece, kind));
  }
  for (const known of breaks) inside.delete(known ?? "");
  return inside;
}

/** Joins neighbouring pieces of this kind that another version has as one. */
export function rejoinSplitPieces(
  versions: Versions<readonly Piece[]>,
  kind: Kind,
): Versions<readonly Piece[]> {
  const keys = mapVersions(versions, (pieces) => new Set(pieces.map(({ key }) => key)));
  const isChanged = ({ key }: Piece): boolean => VERSIONS.some((version) => !keys[version].has(key));
  const isChangedPair = (previous: Piece | undefined, piece: Piece): boolean =>
    isChanged(piece) && previous?.kind === kind && isChanged(previous);
  const hasChangedNeighbours = (pieces: readonly Piece[]): boolean =>
    pieces.some((piece, at) => isChangedPair(pieces[at - 1], piece));
  if (!VERSIONS.some((version) => hasChangedNeighbours(versions[version]))) return versions;

  const inside = mapVersions(versions, (pieces) => contextsInside(pieces, kind, isChanged));
  const runsOn = (first: Piece, second: Piece, own: Set<string>): boolean => {
    if (!isChanged(first) || !isChanged(second)) return false;
    const position = contextBetween(first, second, kind);
    if (position === null || own.has(position)) return false;
    return VERSIONS.some((version) => inside[version].has(position));
  };

  return mapVersions(versions, (pieces, version) => {
    const joined: Piece[] = [];
    for (const piece of pieces) {
      const last = joined.at(-1);
      if (last && runsOn(last, piece, inside[version])) {
        const text = last.text + piece.gap + piece.text;
        joined[joined.length - 1] = { ...last, text, key: `${last.key} ${piece.key}` };
      } else {
        joined.push(piece);
      }
    }
    return joined;
  });
}
