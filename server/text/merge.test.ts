import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { numberedLines, seeded } from "../../e2e/support/random.ts";
import { merge, mergeUnrelated } from "./merge.ts";

describe("merges cleanly", () => {
  test.each([
    ["neighbouring lines", "a\nb\nc\n", "A\nb\nc\n", "a\nB\nc\n", "A\nB\nc\n"],
    ["distant words of a line", "a b c d e\n", "1 b c d e\n", "a b c d 5\n", "1 b c d 5\n"],
    ["a removed word and a changed one", "a b c d e\n", "b c d e\n", "a b c d 5\n", "b c d 5\n"],
    [
      "words of Chinese",
      "我们今天在学校学习中文\n",
      "他们今天在学校学习中文\n",
      "我们今天在学校学习英文\n",
      "他们今天在学校学习英文\n",
    ],
    ["the same change", "a\nb\nc\n", "a\nX\nc\n", "a\nX\nc\nd\n", "a\nX\nc\nd\n"],
    ["the same word, and one more", "a b c\n", "X b c\n", "X Y c\n", "X Y c\n"],
    ["the same new line, once", "a b\nc\n", "a B\nnew\nc\n", "a b\nnew\nc\n", "a B\nnew\nc\n"],
    ["a line added after an open last line", "a\nb", "a\nb\nc", "a\nB", "a\nB\nc"],
    ["a final line feed removed", "a\n", "a", "a\nb\n", "a\nb"],
    [
      "a word in a paragraph that was wrapped again",
      "a b c\nd e\n",
      "a b\nc d e\n",
      "a b c\nd E\n",
      "a b\nc d E\n",
    ],
  ])("%s", (_, base, ours, theirs, text) => {
    expect(merge(base, ours, theirs)).toEqual({ text, clashes: [] });
    expect(merge(base, theirs, ours)).toEqual({ text, clashes: [] });
  });

  test.each([
    ["distinct", numberedLines(50)],
    ["identical", "- [ ] task\n".repeat(50)],
  ])("fifty edits of one version, each to another of its %s lines", (_, base) => {
    const random = seeded(1);
    const edit = (text, n) => text.split("\n").with(n, `- [x] done ${n}`).join("\n");
    const order = Array.from({ length: 50 }, (_, n) => [random.next(), n])
      .sort()
      .map(([, n]) => n);
    const merged = order.reduce((text, n) => merge(base, edit(base, n), text).text, base);
    expect(merged).toBe(order.reduce(edit, base));
  });

  test("an edit of a text that was reordered beyond the bound of the diff", () => {
    const base = numberedLines(10_000);
    const reverse = (text) => `${text.trim().split("\n").reverse().join("\n")}\n`;
    const edited = base.replace("line 5000\n", "line 5000 changed\n");
    expect(merge(base, reverse(base), edited)).toEqual({ text: reverse(edited), clashes: [] });
  });
});

describe("reports a clash", () => {
  test.each([
    [
      "for the same word",
      "a\nthe red car\nz\n",
      "a\nthe blue car\nz\n",
      "a\nthe green car\nz\n",
      "the blue car\n",
      "the green car\n",
    ],
    ["for an edit of a removed line", "a\nb c\nz\n", "a\nz\n", "a\nnew b c\nz\n", "", "new b c\n"],
    ["for two additions at one place", "a\n", "a\nb\n", "a\nc\n", "b\n", "c\n"],
    [
      "for a word put into a rewritten phrase",
      "x\na b c.\n",
      "x\nd e f.\n",
      "x\na very b c.\n",
      "d e f.\n",
      "a very b c.\n",
    ],
  ])("%s", (_, base, ours, theirs, mine, other) => {
    expect(merge(base, ours, theirs)).toMatchObject({
      text: ours,
      clashes: [{ line: 2, ours: mine, theirs: other }],
    });
  });

  test.each([
    ["1.5 mg", "2.5 mg", "1.75 mg"],
    ["10.0.0.1", "10.0.5.1", "10.0.0.9"],
    ["2024-03-15", "2024-04-15", "2024-03-31"],
    ["1,500", "2,500", "1,750"],
  ])("for different parts of %s", (base, ours, theirs) => {
    expect(merge(base, ours, theirs).clashes).toHaveLength(1);
  });

  test("that is no wider than its line, and keeps what merged in both versions", () => {
    const text = (first, colour, age) => `${first}\n${colour} car that is very ${age}\nb\n`;
    const { clashes } = merge(text("a", "Red", "old"), text("a", "Blue", "old"), text("A", "Green", "new"));
    expect(clashes).toEqual([
      { line: 2, lastLine: 2, ours: "Blue car that is very new\n", theirs: "Green car that is very new\n" },
    ]);
  });

  test("until a choice settles it", () => {
    const settle = (choice) => merge("a\nb\nc\n", "a\n1\nc\n", "a\n2\nC\n", new Map([[2, choice]]));
    const settled = merge("a\nb\nc\n", "a\n1\nc\n", "a\n2\nC\n").clashes;
    expect(["ours", "theirs", "both"].map(settle)).toEqual(
      ["a\n1\nC\n", "a\n2\nC\n", "a\n2\n1\nC\n"].map((text) => ({ text, clashes: [], settled })),
    );
  });

  test("for texts with no common version", () => {
    expect(mergeUnrelated("a\nb\n", "a\n").clashes).toHaveLength(1);
    expect(mergeUnrelated("mine", "other", new Map([[1, "both"]])).text).toBe("other\nmine");
  });
});

describe("for any two edits", () => {
  const token = fc.constantFrom("a", "b", "c", "the", " ", " ", "\n", "\n", ".", "中");
  const splices = fc.array(fc.tuple(fc.nat(40), fc.nat(3), fc.constantFrom("", " @ ", " @\n", "\n")), {
    maxLength: 3,
  });
  const edited = (tokens, changes, side) =>
    changes
      .reduce(
        (text, [at, removed, added], n) => text.toSpliced(at, removed, added.replace("@", side + n)),
        tokens,
      )
      .join("");
  const triple = fc
    .tuple(fc.array(token, { maxLength: 40, size: "max" }), splices, splices)
    .map(([base, ours, theirs]) => [
      base.join(""),
      edited(base, ours, "ours"),
      edited(base, theirs, "theirs"),
    ]);
  const check = (predicate) => fc.assert(fc.property(triple, predicate), { seed: 1, numRuns: 5000 });

  test("who saved first decides only the order of additions, and not what is kept or asked", () => {
    check(([base, ours, theirs]) => {
      const [one, other] = [merge(base, ours, theirs), merge(base, theirs, ours)];
      const words = ({ text }) => text.split(/\s+/).filter(Boolean).sort();
      expect(one.clashes.length > 0).toBe(other.clashes.length > 0);
      if (one.clashes.length === 0) expect(words(one)).toEqual(words(other));
    });
  });

  test("a one-sided change wins", () => {
    check(([base, ours]) => {
      expect(merge(base, ours, base)).toEqual({ text: ours, clashes: [] });
      expect(merge(base, base, ours)).toEqual({ text: ours, clashes: [] });
    });
  });

  test("every added word is in the result or in a clash, exactly once", () => {
    check(([base, ours, theirs]) => {
      const added = (text) => (text.match(/\b(ours|theirs)\d\b/g) ?? []).sort();
      const { text, clashes } = merge(base, ours, theirs);
      const shown =
        clashes.length === 0
          ? added(text)
          : [...new Set(added([text, ...clashes.map((clash) => clash.theirs)].join("\n")))];
      expect(shown).toEqual(added(`${ours}\n${theirs}`));
    });
  });
});
