import { describe, expect, test } from "vitest";
import { empty, readPage, readPreview } from "../../../e2e/support/links.ts";
import { openSharedWiki, openWiki } from "../../../e2e/support/wiki.ts";

const FILES = {
  ...empty("a/b/Beside.md", "Beside.md"),
  ...empty("a/Top.md", "Top.md"),
  ...empty("a/Near.md", "x/Near.md", "a/b/c/d/Near.md"),
  ...empty("a/b/exact.md", "x/y/Exact.md"),
  ...empty("x/LOOSE.markdown", "folder/Page-name.md", "Employe\u0301s.md"),
  "x/Long.md": "---\naliases: [Short name]\n---\n",
};

describe.each([
  ["in the catalog", {}],
  ["in memory", { catalogFile: undefined }],
])("with the names %s", async (_, options) => {
  const { wiki } = await openSharedWiki(FILES, options);

  test.each([
    ["beside the page first", "Beside", "/a/b/Beside"],
    ["then from the top", "Top", "/Top"],
    ["then for the nearest anywhere", "Near", "/a/Near"],
    ["for an exact name far away before a loose one nearby", "Exact", "/x/y/Exact"],
    ["for a name in another case", "Loose", "/x/LOOSE"],
    ["for a hyphen where it has a space", "folder/page name", "/folder/Page-name"],
    ["for another Unicode form", "Employés", "/Employe%CC%81s"],
    ["for an alias", "short-name", "/x/Long"],
    ["else beside the page, to be created", "New", "/a/b/New ?"],
  ])("a wiki link looks %s", async (_, name, href) => {
    const page = await readPreview(wiki, "a/b/Here.md", `[[${name}]]`);
    expect(page.links).toEqual([`${name} → ${href}`]);
  });
});

test("a link by alias follows the alias as it comes and goes", async () => {
  const { git, wiki } = await openWiki({ "Home.md": "[[Nick]]", "Page.md": "" });
  const countMissing = async () => (await readPage(wiki, "Home.md")).all(".md-missing").length;
  expect(await countMissing()).toBe(1);
  git.commit({ "Page.md": "---\naliases: Nick\n---\n" });
  expect(await countMissing()).toBe(0);
  git.commit({ "Page.md": "" });
  expect(await countMissing()).toBe(1);
});
