import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

test("a table of contents nests the headings, down to the level asked for", async () => {
  expect(await html("# Title\n[[_TOC_|levels=3]]\n## A\n### B\n#### C\n## D")).toContain(
    '<ul><li><a href="#a">A</a><ul><li><a href="#b">B</a></li></ul></li><li><a href="#d">D</a></li></ul>',
  );
});

test("a page gets at most three tables of contents", async () => {
  const page = await html(`${"[[_TOC_]]\n\n".repeat(5)}## A`);
  expect(page.match(/md-contents/g)).toHaveLength(3);
});
