import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { numberedLines, seeded } from "../../e2e/support/random.ts";
import { merge, mergeUnrelated } from "./merge.ts";

describe("merges cleanly", () => {
  test.each([
    ["neighbouring lines", "a\nb\nc\n", "A\nb\nc\n", "a\nB\nc\n", "A\nB\nc\n"],
    ["different words of a line", "one two three\n", "1 two three\n", "one two 3\n", "1 two 3\n"],
    ["neighbouring words", "one two\n", "1 two\n", "one 2\n", "1 2\n"],
    ["a removed word beside a changed one", "one two three\n", "two three\n", "one 2 three\n", "2 three\n"],
    [
      "words of Chinese",
      "我们今天学习中文\n",
      "他们今天学习中文\n",
      "我们今天学习英文\n",
      "他们今天学习英文\n",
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
    const { clashes } = merge("a\nred car, old\nb\n", "a\nblue car, old\nb\n", "A\ngreen car, new\nB\n");
    expect(clashes).toEqual([{ line: 2, lastLine: 2, ours: "blue car, new\n", theirs: "green car, new\n" }]);
  });

  test("until a choice settles it", () => {
    const settle = (choice) => merge("a\nb\nc\n", "a\n1\nc\n", "a\n2\nC\n", new Map([[2, choice]]));
    expect(["ours", "theirs", "both"].map(settle)).toEqual(
      ["a\n1\nC\n", "a\n2\nC\n", "a\n2\n1\nC\n"].map((text) => ({ text, clashes: [] })),
    );
  });

  test("for texts with no common version", () => {
    expect(mergeUnrelated("a\nb\n", "a\n").clashes).toHaveLength(1);
    expect(mergeUnrelated("mine", "other", new Map([[1, "both"]])).text).toBe("other\nmine");
  });

  test("when a text is reordered beyond the bound of the diff", () => {
    const base = numberedLines(10_000);
    const reversed = `${base.trim().split("\n").reverse().join("\n")}\n`;
    const merged = merge(base, reversed, base.replace("line 5000\n", "changed\n"));
    expect(merged.clashes.map((clash) => clash.theirs).join("")).toContain("changed");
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

  test("the sides can be swapped", () => {
    check(([base, ours, theirs]) => {
      const [one, other] = [merge(base, ours, theirs), merge(base, theirs, ours)];
      expect(one.clashes).toEqual(
        other.clashes.map((clash) => ({ ...clash, ours: clash.theirs, theirs: clash.ours })),
      );
      if (one.clashes.length === 0) expect(one.text).toBe(other.text);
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
