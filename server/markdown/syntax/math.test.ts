import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

test.each([
  ["$a_1 < b_2$", '<p><span class="md-math">a_1 &lt; b_2</span></p>'],
  ["$`\\$`$", '<p><span class="md-math">\\$</span></p>'],
  ["$$\na\n- b\n$$", '<div class="md-math md-display">a\n- b</div>'],
  ["It costs $5 or $10", "<p>It costs $5 or $10</p>"],
  ["$5-$10, $HOME/$PATH", "<p>$5-$10, $HOME/$PATH</p>"],
  ["\\$a$", "<p>$a$</p>"],
])("%j renders as %j", async (source, expected) => {
  expect(await html(source)).toBe(expected);
});
