import { expect, test } from "vitest";
import { render } from "../../../e2e/support/markdown.ts";

test("anchors are GitHub's, and no id of a page is one of the application's", async () => {
  const { outline, html } = await render(
    '## Setup\n## Setup\n## Größe\n## What\'s new\n## :tada: `a.b`\n\n<p id="bw:main">x</p>',
  );
  expect(outline.map(({ id }) => id)).toEqual(["setup", "setup-1", "größe", "whats-new", "tada-ab"]);
  expect(html).not.toContain("bw:");
});

test("a heading keeps an id of its own, and the footnotes' heading is not in the outline", async () => {
  const { outline } = await render('<h3 id="own">Text</h3>\n\nA[^1]\n\n[^1]: B');
  expect(outline).toEqual([{ depth: 3, id: "own", text: "Text" }]);
});

test("the headings of a sidebar get no ids, which would clash with the page's", async () => {
  expect(await render("## Menu", { use: "part" })).toMatchObject({ html: "<h2>Menu</h2>\n", outline: [] });
});
