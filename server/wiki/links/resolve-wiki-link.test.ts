import { expect, test } from "vitest";
import { empty, linksAmong } from "../../../e2e/support/links.ts";

test("a wiki link takes folders, headings, blocks, aliases and odd names", async () => {
  const files = {
    ...empty("folder/Page-name.md", "C#.md", "F#.md", "Employe\u0301s.md", "Twin.md", "a/b/Twin.md"),
    "x/Long.md": "---\naliases: [Short name]\n---\n",
  };
  const source =
    "[[Page Name]] [[folder/page name#What's new?]] [[Long#^b1]] [[short-name]] [[C#]] [[F##Intro]] [[Employés]] [[/Twin]] [[#Top]] [[folder/]] [[site|https://example.com]]";
  expect(await linksAmong(files, source)).toEqual([
    "Page Name → /folder/Page-name",
    "folder/page name › What's new? → /folder/Page-name#whats-new",
    "Long › b1 → /x/Long#%5Eb1",
    "short-name → /x/Long",
    "C# → /C%23",
    "F# › Intro → /F%23#intro",
    "Employés → /Employe%CC%81s",
    "/Twin → /Twin",
    "Top → #top",
    "folder/ → /folder/",
    "site → https://example.com",
  ]);
});

test("the target is the side that names something, in a table too", async () => {
  const source = "[[Setup|read this]] [[read this|Setup]]\n\n|a|\n|-|\n|[[Setup\\|read this]]|";
  expect(await linksAmong(empty("Setup.md"), source)).toEqual(Array(3).fill("read this → /Setup"));
});

test.each([
  [{}, "B → /A"],
  [{ "_Sidebar.md": "", ".barewiki.yml": "links: target-first" }, "B → /A"],
  [{ ".barewiki.yml": "links: label-first" }, "A → /B"],
])("with two sides that exist, beside %j, the link is %j", async (files, link) => {
  expect(await linksAmong({ ...files, ...empty("A.md", "B.md") }, "[[A|B]]")).toEqual([link]);
});

test("a missing page with a folder in its name starts from the top, unless that folder is beside the page", async () => {
  expect(await linksAmong(empty("a/b/near/x.md"), "[[near/New]] [[far/New]] [[./far/New]]")).toEqual([
    "near/New → /a/b/near/New ?",
    "far/New → /far/New ?",
    "./far/New → /a/b/far/New ?",
  ]);
});
