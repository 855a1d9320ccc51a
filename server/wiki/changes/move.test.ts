import { describe, expect, test } from "vitest";
import { moveEntry, openSharedWiki, openWiki } from "../../../e2e/support/wiki.ts";

describe("when a/Page moves to b/New (1)", async () => {
  const links = [
    [
      "[[Page]] [[the label|Page]] ![[Page#Part]] [[include:Page]]",
      "[[New (1)]] [[the label|New (1)]] ![[New (1)#Part]] [[include:New (1)]]",
    ],
    ["[[a/Page]] [[Page.md]] [[Nick]]", "[[b/New (1)]] [[New (1).md]] [[Nick]]"],
    [
      '[t](a/Page#x "Page") [t](/a/Page.md) [t](<./a/Page.md>)',
      '[t](b/New%20%281%29#x "Page") [t](/b/New%20%281%29.md) [t](<./b/New %281%29.md>)',
    ],
    ["[t][r] and a/Page.md\n\n[r]: a/Page.md", "[t][r] and a/Page.md\n\n[r]: b/New%20%281%29.md"],
    [
      '<a href="a/Page">a/Page</a> <!-- <a href="a/Page"> -->',
      '<a href="b/New%20%281%29">a/Page</a> <!-- <a href="a/Page"> -->',
    ],
    [
      "> - x\n>   [[Page]]\n\n|a|\n|-|\n|[[Page\\|Page x]]|",
      "> - x\n>   [[New (1)]]\n\n|a|\n|-|\n|[[New (1)\\|Page x]]|",
    ],
    [
      "[![a](a/Page.png)](a/Page.md)[^1]\n\n[^1]: [[Page]]",
      "[![a](a/Page.png)](b/New%20%281%29.md)[^1]\n\n[^1]: [[New (1)]]",
    ],
  ];
  const cases = links.map(([before, after], index) => ({ before, after, path: `Linking ${index}.md` }));
  const { git, wiki } = await openSharedWiki({
    ...Object.fromEntries(cases.map(({ path, before }) => [path, before])),
    "a/Page.md": "---\naliases: Nick\n---\n",
    "a/Page.png": "",
  });
  await moveEntry(wiki, "a/Page", "b/New (1)");

  test.each(cases)("$before becomes $after", ({ path, after }) => {
    expect(git.read(path)).toBe(after);
  });
});

test("a link to another page of the new name keeps leading to that page", async () => {
  const { git, wiki } = await openWiki({
    "x/Here.md": "[[Setup]]",
    "far/Setup.md": "far",
    "Draft.md": "draft",
  });
  await moveEntry(wiki, "Draft", "x/Setup");
  expect(git.read("x/Here.md")).toBe("[[far/Setup]]");
});

test("moving a folder updates links into it and out of it, and leaves those inside alone", async () => {
  const inner = "[b](B.md) ![](img/p.png) [home](../Home.md)";
  const { git, wiki } = await openWiki({
    "Home.md": "[a](old/A.md) [dir](old/) [[A]]",
    "old/A.md": inner,
    "old/B.md": "b",
    "old/img/p.png": "p",
  });
  await moveEntry(wiki, "old", "deep/new");
  expect([git.read("Home.md"), git.read("deep/new/A.md")]).toEqual([
    "[a](deep/new/A.md) [dir](deep/new/) [[A]]",
    inner.replace("../", "../../"),
  ]);
});

test("a page is renamed inside a folder whose name is in NFD", async () => {
  const { git, wiki } = await openWiki({ "Cafe\u0301/a.md": "a", "Cafe\u0301/b.md": "b" });
  await moveEntry(wiki, "Cafe\u0301/a.md", "Caf\u00e9/c");
  expect(git.files()).toEqual(["Cafe\u0301/b.md", "Cafe\u0301/c.md"]);
});
