import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

test.each([
  ["Text ^note-1", '<p id="^note-1">Text</p>'],
  ["*x*^2", "<p><em>x</em>^2</p>"],
  ["> Quote\n\n^q", '<blockquote id="^q">\n<p>Quote</p>\n</blockquote>\n<p></p>'],
  ["- Item ^i\n  - Inner", '<ul>\n<li id="^i">Item<ul>\n<li>Inner</li>\n</ul>\n</li>\n</ul>'],
])("%j renders as %j", async (source, expected) => {
  expect(await html(source)).toBe(expected);
});
