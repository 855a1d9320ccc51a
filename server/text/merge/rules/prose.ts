import { mergeSequences } from "../assemble/merge-sequences.ts";
import { mergeWords, WORDS_BETWEEN } from "../assemble/words.ts";
import { asOneConflict, type Chunk, type Lines } from "../chunk.ts";
import { foldUnchanged } from "../cut/fold.ts";
import { type Marked, numberIn, splitMarks } from "../cut/marks.ts";
import { rejoinSplitPieces } from "../cut/rejoin.ts";
import { cutSentences } from "../cut/sentences.ts";
import { toSequence, type Unit, withPlainSpaces } from "../cut/unit.ts";
import { anyUnit, type Entry, isInAllVersions } from "../match/alignment.ts";
import { namesSameThing } from "../similarity.ts";
import {
  mapVersions,
  otherSide,
  SIDES_IN_SAVE_ORDER,
  type Side,
  trivialMerge,
  type Versions,
} from "../versions.ts";

function mergeSentence(entry: Entry): Chunk[] {
  if (!isInAllVersions(entry)) return [anyUnit(entry).text];
  const texts = mapVersions(entry, ({ text }) => text);
  return mergeWords(texts, entry.base);
}

/** Merges running text by sentence, and by word in a sentence that both sides changed. */
export function mergeSentences(texts: Versions<string>, lines: Lines): Chunk[] {
  const trivial = trivialMerge(texts);
  if (trivial !== null) return [trivial];
  const plain = mapVersions(texts, withPlainSpaces);
  if (SIDES_IN_SAVE_ORDER.some((side) => plain[side] === plain.base)) return mergeWords(texts, lines);

  const pieces = rejoinSplitPieces(foldUnchanged(mapVersions(texts, cutSentences)), "sentence");
  const sequences = mapVersions(texts, (text, version) => toSequence(text, pieces[version], lines.line));
  return mergeSequences(sequences, () => ({ mergeEntry: mergeSentence }));
}

/** `2. ` and `3. ` have the same form, because the list is renumbered at the end. So do `[x]` and `[X]`. */
function markForm(mark: string): string {
  return numberIn(mark) === null ? mark.toLowerCase() : mark.replace(/\d+/, "1");
}

function mergeMark(marks: Versions<string>, lines: Lines): Chunk {
  const trivial = trivialMerge(marks);
  if (trivial !== null) return trivial;
  const { ours, theirs } = marks;
  const forms = mapVersions(marks, markForm);
  const form = trivialMerge(forms);
  if (form !== null) return form === forms.theirs ? theirs : ours;
  return { ...asOneConflict([], lines), ours, theirs, combined: null };
}

/** True if `side` ticked a task that the other side may have turned into a different one. */
function isTickInDoubt(marked: Versions<Marked>, side: Side): boolean {
  const { base } = marked;
  const own = marked[side];
  const other = marked[otherSide(side)];
  const isTicked = base.box !== "" && own.box !== base.box && own.box !== other.box;
  if (!isTicked || other.body === own.body) return false;
  return !namesSameThing(base.body, other.body, WORDS_BETWEEN);
}

/** Merges a paragraph, a heading, a list item or a definition: its marks one by one, and then its sentences. */
export function mergeProse(units: Versions<Unit>): Chunk[] {
  const marked = mapVersions(units, ({ text }) => splitMarks(text));
  const part = (name: keyof Marked): Versions<string> => mapVersions(marked, (one) => one[name]);
  const marks = (["indent", "marker", "box"] as const).map((name) => mergeMark(part(name), units.base));
  const merged = [...marks, ...mergeSentences(part("body"), units.base)];
  if (!SIDES_IN_SAVE_ORDER.some((side) => isTickInDoubt(marked, side))) return merged;
  return [{ ...asOneConflict(merged, units.base), ours: units.ours.text, theirs: units.theirs.text }];
}
