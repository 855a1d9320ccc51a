import { expect, test } from "vitest";
import { embedding, html } from "../../../e2e/support/markdown.ts";

const resolve = embedding({ P: "Intro ^top\n\n## A\n\n### Deep\n\n- One\n- Two ^two\n\n## B\n\nEnd" });

test.each([
  ["a", "A Deep One Two"],
  ["deep", "Deep One Two"],
  ["b", "B End"],
  ["^top", "Intro"],
  ["^two", "Two"],
  ["gone", "(not shown here: there is no such section)"],
])("embedding the section %j shows %j", async (anchor, expected) => {
  const page = await html(`![[P#${anchor}|Label]]`, { resolve });
  const words = page.replace(/(<[^>]*>|\s)+/g, " ").trim();
  expect(words).toBe(`Label ${expected}`);
});
