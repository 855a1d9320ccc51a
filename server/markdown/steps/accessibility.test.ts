import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

test.each([
  ["the keyboard reaches code", "    code", '<pre tabindex="0">'],
  ["the keyboard reaches a table", "|a|\n|-|", '<table tabindex="0">'],
  ["a checkbox is named after its task", "- [ ] Buy *milk*\n  and eggs", 'aria-label="Buy milk"'],
  ["a checkbox without a task still has a name", '<input type="checkbox">', 'aria-label="Task"'],
  ["a picture has an alt text", '<img src="a.png">', 'alt=""'],
])("%s", async (_, source, expected) => {
  expect(await html(source)).toContain(expected);
});
