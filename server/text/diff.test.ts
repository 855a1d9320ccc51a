import fc from "fast-check";
import { expect, test } from "vitest";
import { numberedLines } from "../../e2e/support/random.ts";
import { editScript } from "../git/diff/edit-script.ts";
import { diffTexts } from "./diff.ts";
import { markWords } from "./word-diff.ts";
import { splitWords } from "./words.ts";

const show = (spans) => spans?.map(({ text, changed }) => (changed ? `[${text}]` : text)).join("");

test("an edit script turns one list into the other", () => {
  const list = fc.array(fc.constantFrom("a", "b", "c", "d"), { maxLength: 14 });
  fc.assert(
    fc.property(list, list, (a, b) => {
      const apply = (items, { from, to, newFrom, newTo }) =>
        items.toSpliced(from, to - from, ...b.slice(newFrom, newTo));
      const edits = editScript(a, b);
      expect(edits.reduceRight(apply, a)).toEqual(b);
      expect(edits.filter((edit, index) => edit.from <= edits[index - 1]?.to)).toEqual([]);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("words join back into their text", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => splitWords(text).join("") === text),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  ["the quick brown fox jumps", "the slow red fox jumps", "the [slow red] fox jumps"],
  ["Die Größe zählt", "Die Größen zählt", "Die [Größen] zählt"],
  ["это старый текст", "это новый текст", "это [новый] текст"],
  ["我们今天学习中文", "我们明天学习中文", "我们[明天]学习中文"],
  ["ฉันชอบกินข้าว", "ฉันชอบกินขนม", "ฉันชอบกิน[ขนม]"],
  ["यह पुराना पाठ है", "यह नया पाठ है", "यह [नया] पाठ है"],
  ["family 👨‍👩‍👧", "family 👨‍👩‍👦", "family [👨‍👩‍👦]"],
])("the changed words of %j are marked whole", (before, after, marked) => {
  expect(show(markWords(before, after)[1])).toBe(marked);
});

test("unchanged stretches fold, leaving three lines around a change", () => {
  const before = numberedLines(400);
  const diff = diffTexts(before, before.replace("line 20\n", "line twenty\n"));
  expect(diff).toMatchObject({ added: 1, removed: 1, truncated: false });
  expect(diff.blocks.map(({ kind, length, rows }) => [kind, length, rows.length])).toEqual([
    ["folded", 16, 16],
    ["unchanged", 3, 3],
    ["changed", 1, 1],
    ["unchanged", 3, 3],
    ["folded", 377, 0],
  ]);
});

test("a changed line stands beside the line that it became", () => {
  const [{ rows }] = diffTexts("the red car is fast\n", "A heading\nthe blue car is fast\n").blocks;
  expect(rows.map(({ before, after }) => [show(before?.spans), show(after.spans)])).toEqual([
    [undefined, "A heading"],
    ["the [red] car is fast", "the [blue] car is fast"],
  ]);
});

test("a long diff is cut, but counted whole", () => {
  const diff = diffTexts("", numberedLines(100), { maxRows: 10 });
  expect(diff).toMatchObject({ added: 100, truncated: true, blocks: [{ length: 10 }] });
});
