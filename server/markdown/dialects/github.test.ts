import { expect, test } from "vitest";
import { empty, linksAmong } from "../../../e2e/support/links.ts";
import { html } from "../../../e2e/support/markdown.ts";

test.each(["_Sidebar.md", "_Footer.md"])(
  "beside %s, the label of a wiki link comes first",
  async (marker) => {
    expect(await linksAmong(empty(marker, "A.md", "B.md"), "[[A|B]]")).toEqual(["A → /B"]);
  },
);

test("URLs that were written for github.com lead into the wiki", async () => {
  const host = "https://raw.githubusercontent.com/wiki/owner/project";
  const source = `[1](wiki/A) [2](A#user-content-part) [3](${host}/img/a%20b.png) [4](${host}/other.png)`;
  expect(await linksAmong(empty("A.md", "img/a b.png"), source, "Home.md")).toEqual([
    "1 → /A",
    "2 → /A#part",
    "3 → /img/a%20b.png",
    `4 → ${host}/other.png`,
  ]);
});

test.each(["note", "tip", "important", "warning", "caution"])(
  "the alert %j has its own style",
  async (kind) => {
    expect(await html(`> [!${kind.toUpperCase()}]\n> Text`)).toContain(`class="md-callout md-${kind}"`);
  },
);
