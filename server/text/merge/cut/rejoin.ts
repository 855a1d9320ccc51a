import { wordsIn } from "../similarity.ts";
import { mapVersions, VERSIONS, type Versions } from "../versions.ts";
import type { Kind, Piece } from "./unit.ts";

// If one side splits a paragraph or joins two, the versions no longer have the same units, and an edit could not
// follow its words. So wherever one version runs on and another breaks, the pieces are joined in all of them.
// A place is known by its seam: the two words before it and the two after.

const REACH = 2;

function seam(before: readonly string[], after: readonly string[]): string {
  return `${before.slice(-REACH).join(" ")}|${after.slice(0, REACH).join(" ")}`;
}

function seamBetween(first: Piece | undefined, second: Piece, kind: Kind): string | null {
  if (first?.kind !== kind || second.kind !== kind) return null;
  if (first.depth !== second.depth || first.quoted !== second.quoted) return null;
  return seam(wordsIn(first.key.slice(-100)), wordsIn(second.key.slice(0, 100)));
}

/** The seams that lie inside a changed piece, and at no break of the same version. */
function seamsInside(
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
      inside.add(seam(words.slice(Math.max(at - REACH, 0), at), words.slice(at, at + REACH)));
    }
    breaks.push(seamBetween(pieces[index - 1], piece, kind));
  }
  for (const known of breaks) inside.delete(known ?? "");
  return inside;
}

/** Joins neighbouring pieces of this kind that another version has as one. */
export function joinAtSeams(versions: Versions<readonly Piece[]>, kind: Kind): Versions<readonly Piece[]> {
  const keys = mapVersions(versions, (pieces) => new Set(pieces.map(({ key }) => key)));
  const isChanged = ({ key }: Piece): boolean => VERSIONS.some((version) => !keys[version].has(key));
  const hasSeam = (pieces: readonly Piece[]): boolean =>
    pieces.some(
      (piece, at) => isChanged(piece) && pieces[at - 1]?.kind === kind && isChanged(pieces[at - 1] as Piece),
    );
  if (!VERSIONS.some((version) => hasSeam(versions[version]))) return versions;

  const inside = mapVersions(versions, (pieces) => seamsInside(pieces, kind, isChanged));
  const runsOn = (first: Piece, second: Piece, own: Set<string>): boolean => {
    const place = isChanged(first) && isChanged(second) && seamBetween(first, second, kind);
    return Boolean(place && !own.has(place) && VERSIONS.some((version) => inside[version].has(place)));
  };

  return mapVersions(versions, (pieces, version) => {
    const joined: Piece[] = [];
    for (const piece of pieces) {
      const last = joined.at(-1);
      if (last && runsOn(last, piece, inside[version])) {
        const text = last.text + piece.gap + piece.text;
        joined[joined.length - 1] = { ...last, text, key: `${last.key} ${piece.key}` };
      } else joined.push(piece);
    }
    return joined;
  });
}
