import { expect, test } from "vitest";
import { parseFrontMatter } from "./front-matter.ts";

test("tags and aliases may be written as one line of text", () => {
  expect(parseFrontMatter("---\ntags: a b\nalias: One, Two\n...\n")).toMatchObject({
    tags: ["a", "b"],
    aliases: ["One", "Two"],
  });
});

test("other keys become text, and the body starts after the block", () => {
  const block = "---\nowners: {team: [a, b]}\n---\n";
  expect(parseFrontMatter(`${block}Body`)).toMatchObject({
    properties: [["owners", "team: a, b"]],
    length: block.length,
  });
});
