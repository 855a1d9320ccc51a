import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

test.each([
  ["*see $a*b$*", '<p><em>see <span class="md-math">a*b</span></em></p>'],
  ["*see [[a*b]]*", '<p><em>see <a href="a*b">a*b</a></em></p>'],
])("%j renders as %j", async (source, expected) => {
  expect(await html(source)).toBe(expected);
});
