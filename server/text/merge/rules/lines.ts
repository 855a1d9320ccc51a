import { mergeSequences } from "../assemble/merge-sequences.ts";
import { mergeWords } from "../assemble/words.ts";
import { asOneConflict, type Chunk } from "../chunk.ts";
import { foldUnchanged } from "../cut/fold.ts";
import { type Piece, TOP_DEPTH, toSequence, type Unit } from "../cut/unit.ts";
import { type Alignment, anyUnit, type Entry, isInAllVersions } from "../match/alignment.ts";
import { mapVersions, trivialMerge, type Versions } from "../versions.ts";
import { fitLine } from "./fit.ts";

function cutLines(source: string): Piece[] {
  const lines = source === "" ? [] : source.replace(/\n$/, "").split("\n");
  return lines.map((text, index) => ({
    kind: "line",
    gap: index > 0 ? "\n" : "",
    text,
    key: text,
    depth: TOP_DEPTH,
  }));
}

/** Two edits of one line are always a conflict, though a combined version may be offered. */
function mergeAsWhole(units: Versions<Unit>): Chunk[] {
  const texts = mapVersions(units, ({ text }) => text);
  const trivial = trivialMerge(texts);
  if (trivial !== null) return [trivial];
  const conflict = asOneConflict(mergeWords(texts, units.base), units.base);
  return [{ ...conflict, ours: texts.ours, theirs: texts.theirs }];
}

function mergeLine(alignment: Alignment, entry: Entry): Chunk[] {
  if (isInAllVersions(entry)) return mergeAsWhole(entry);
  return [fitLine(alignment, anyUnit(entry), entry.theirs ? "theirs" : "ours")];
}

/** Merges code, or a file that is not a page. `firstLine` is where the base's text starts in its file. */
export function mergeLines(texts: Versions<string>, firstLine = 1): Chunk[] {
  const pieces = foldUnchanged(mapVersions(texts, cutLines));
  const sequences = mapVersions(texts, (text, version) => toSequence(text, pieces[version], firstLine));
  return mergeSequences(sequences, (alignment) => ({ mergeEntry: (entry) => mergeLine(alignment, entry) }));
}
