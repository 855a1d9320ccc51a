import { expect, test } from "vitest";
import { empty, openSmallWiki, readPage } from "../../../e2e/support/links.ts";
import { embedding, html } from "../../../e2e/support/markdown.ts";

test("an embed shows a page, a section or a block, with its own links, and follows its edits", async () => {
  const part = "Intro ^top\n\n## A\n\n![](pic.png)\n\n### Deep\n\n- [ ] task\n\n## B\n\nEnd";
  const { git, wiki } = await openSmallWiki({
    "Home.md": "[[include:Part]]\n\n![[Part#A]]\n\n![[Part#^top]]",
    "x/Part.md": part,
    ...empty("x/pic.png", "pic.png"),
  });
  const page = await readPage(wiki, "Home.md");
  expect(page.texts(".md-embed")).toEqual([
    "PartIntro A Deep task B End",
    "Part › AA Deep task",
    "Part › topIntro",
  ]);
  expect(page.values("img", "src")).toEqual(["/x/pic.png", "/x/pic.png"]);
  expect(page.all("[data-line].md-embed, .md-embed [data-line], .md-edit")).toEqual([]);
  git.commit({ "x/Part.md": part.replace("End", "Changed") });
  expect((await readPage(wiki, "Home.md")).text).toContain("Changed");
});

test("embedding stops at a cycle, and at too many", async () => {
  const levels = Object.fromEntries([0, 1, 2, 3].map((n) => [`L${n}.md`, `![[L${n + 1}]]\n\n`.repeat(30)]));
  const { wiki } = await openSmallWiki({
    "Self.md": "Text ![[Self]]",
    "A.md": "![[B]]",
    "B.md": "![[A]]",
    ...levels,
    "L4.md": "leaf",
  });
  expect((await readPage(wiki, "Self.md")).text).toBe("Text Self (not shown here: it contains itself)");
  expect((await readPage(wiki, "A.md")).all(".md-embed")).toHaveLength(1);
  expect((await readPage(wiki, "L0.md")).all(".md-embed")).toHaveLength(100);
});

test.each([
  ["embeds are nested too deeply", { A: "![[B]]", B: "![[C]]", C: "![[D]]", D: "![[E]]", E: "" }],
  ["it is too large", { A: null }],
])("a link stays a link, and says that %s", async (problem, pages) => {
  expect(await html("![[A]]", { resolve: embedding(pages) })).toContain(`</a> (not shown here: ${problem})`);
});

test("an embedded page's footnotes get ids of their own", async () => {
  const withNote = "Text[^n]\n\n[^n]: Note";
  const page = await html(`![[A]]\n\n${withNote}`, { resolve: embedding({ A: withNote }) });
  expect(page.match(/"#?footnote-n[^"]*/g)).toEqual([
    '"#footnote-n-embed-1',
    '"footnote-n-embed-1',
    '"#footnote-n',
    '"footnote-n',
  ]);
});
