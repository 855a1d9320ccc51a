import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

const ANCHOR = '<a class="md-anchor" href="#setup" aria-label="Link to “Setup”"></a>';

test("a heading has a link to itself beside it", async () => {
  expect(await html("## Setup", { use: "page" })).toBe(
    `<div class="md-heading"><h2 id="setup">Setup</h2>${ANCHOR}</div>`,
  );
});

test("someone who may edit also gets a link to the heading's line in the editor", async () => {
  expect(await html("Text\n\n## Setup", { use: "page", editUrl: "/edit" })).toContain(
    `${ANCHOR}<a class="md-edit" href="/edit?line=3" aria-label="Edit the section “Setup”"></a>`,
  );
});

test("there is no link in a preview, or where the heading is itself something to click", async () => {
  expect(await html("## Setup")).not.toContain("<a");
  expect(await html("<details><summary><h2>Setup</h2></summary></details>", { use: "page" })).not.toContain(
    "<a",
  );
});
