import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

test.each([
  [":tada: :nope: 10:100:5", '<p><span title=":tada:">🎉</span> :nope: 10:100:5</p>'],
  [":constructor:", "<p>:constructor:</p>"],
])("%j renders as %j", async (source, expected) => {
  expect(await html(source)).toBe(expected);
});
