import { weave } from "../assemble/merge-sequences.ts";
import { mergeWords } from "../assemble/words.ts";
import { asOneDispute, type Stretch } from "../chunk.ts";
import { foldUnchanged } from "../cut/fold.ts";
import { type Piece, TOP_DEPTH, toSequence, type Unit } from "../cut/unit.ts";
import { type Alignment, anyUnit, type Entry, isInAllVersions } from "../match/alignment.ts";
import { mapVersions, soleChange, type Versions } from "../versions.ts";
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

/** Two edits of the unit are never merged unasked, though they may be offered combined. */
function mergeAsWhole(units: Versions<Unit>): Stretch[] {
  const texts = mapVersions(units, ({ text }) => text);
  const { ours, theirs } = texts;
  return [soleChange(texts) ?? { ...asOneDispute(mergeWords(texts, units.base), units.base), ours, theirs }];
}

function mergeLine(alignment: Alignment, entry: Entry): Stretch[] {
  if (isInAllVersions(entry)) return mergeAsWhole(entry);
  return [fitLine(alignment, anyUnit(entry), entry.theirs ? "theirs" : "ours")];
}

/** Merges code, or a file that is not a page. `firstLine` is where the base's text starts in its file. */
export function mergeLines(texts: Versions<string>, firstLine = 1): Stretch[] {
  const pieces = foldUnchanged(mapVersions(texts, cutLines));
  const sequences = mapVersions(texts, (text, version) => toSequence(text, pieces[version], firstLine));
  return weave(sequences, (alignment) => ({ mergeEntry: (entry) => mergeLine(alignment, entry) }));
}
