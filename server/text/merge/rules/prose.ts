import { weave } from "../assemble/merge-sequences.ts";
import { mergeWords, WORDS_BETWEEN } from "../assemble/words.ts";
import { asOneDispute, type Dispute, type Stretch } from "../chunk.ts";
import { foldUnchanged } from "../cut/fold.ts";
import { type Marked, numberIn, splitMarks } from "../cut/marks.ts";
import { joinAtSeams } from "../cut/rejoin.ts";
import { cutSentences } from "../cut/sentences.ts";
import { toSequence, type Unit, withPlainSpaces } from "../cut/unit.ts";
import { anyUnit, type Entry, isInAllVersions } from "../match/alignment.ts";
import { namesSameThing } from "../similarity.ts";
import { mapVersions, otherSide, SIDES, soleChange, type Versions } from "../versions.ts";

type Lines = Pick<Dispute, "line" | "lastLine">;

function mergeSentence(entry: Entry): Stretch[] {
  if (!isInAllVersions(entry)) return [anyUnit(entry).text];
  const texts = mapVersions(entry, ({ text }) => text);
  return mergeWords(texts, entry.base);
}

/** Merges running text by sentence, and by word in a sentence that both sides changed. */
export function mergeSentences(texts: Versions<string>, lines: Lines): Stretch[] {
  const sole = soleChange(texts);
  if (sole !== null) return [sole];
  const plain = mapVersions(texts, withPlainSpaces);
  if (SIDES.some((side) => plain[side] === plain.base)) return mergeWords(texts, lines);

  const pieces = joinAtSeams(foldUnchanged(mapVersions(texts, cutSentences)), "sentence");
  const sequences = mapVersions(texts, (text, version) => toSequence(text, pieces[version], lines.line));
  return weave(sequences, () => ({ mergeEntry: mergeSentence }));
}

function mergeMark(marks: Versions<string>, lines: Lines): Stretch {
  const { ours, theirs } = marks;
  // A number is no part of the form, as the list is renumbered at the end.
  const forms = mapVersions(marks, (text) =>
    numberIn(text) === null ? text.toLowerCase() : text.replace(/\d+/, "1"),
  );
  const form = soleChange(forms);
  const mark = soleChange(marks) ?? (form === null ? null : form === forms.theirs ? theirs : ours);
  return mark ?? { ...asOneDispute([], lines), ours, theirs, combined: null };
}

/** True if one side ticked a task that the other may have turned into a different one. */
function isTickInDoubt(marked: Versions<Marked>): boolean {
  const { base } = marked;
  return SIDES.some((side) => {
    const other = marked[otherSide(side)];
    const isTicked = base.box !== "" && marked[side].box !== base.box && other.box !== marked[side].box;
    return (
      isTicked && other.body !== marked[side].body && !namesSameThing(base.body, other.body, WORDS_BETWEEN)
    );
  });
}

/** Merges a paragraph, a heading, a list item or a definition: its marks one by one, and then its sentences. */
export function mergeProse(units: Versions<Unit>): Stretch[] {
  const marked = mapVersions(units, ({ text }) => splitMarks(text));
  const part = (name: keyof Marked): Versions<string> => mapVersions(marked, (one) => one[name]);
  const marks = (["indent", "marker", "box"] as const).map((name) => mergeMark(part(name), units.base));
  const merged = [...marks, ...mergeSentences(part("body"), units.base)];
  if (!isTickInDoubt(marked)) return merged;
  return [{ ...asOneDispute(merged, units.base), ours: units.ours.text, theirs: units.theirs.text }];
}
