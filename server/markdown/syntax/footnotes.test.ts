import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

test("footnotes come last, and are numbered afresh for each page", async () => {
  for (let round = 0; round < 2; round++) {
    expect(await html("[^n]: The *note*.\n\nText[^n]")).toMatch(
      /^<p>Text<sup><a[^>]*#footnote-n">1<.*<li id="footnote-n">\s*<p>The <em>note/s,
    );
  }
});
