import { describe, expect, test } from "vitest";
import { empty } from "../../../e2e/support/links.ts";
import { openSharedWiki } from "../../../e2e/support/wiki.ts";
import { extract } from "../../markdown/extract.ts";
import { Finder } from "./finder.ts";
import { rewriteLinks } from "./rewrite.ts";

const MOVES = { "a/Old.md": "b/New name.md", "a/here/x.pdf": "b/x.pdf" };

async function finderFor(paths) {
  const { wiki } = await openSharedWiki(empty("a/Stays.md", ...paths), { catalogFile: undefined });
  return new Finder(wiki.names, wiki.tip(), true);
}

describe("after a move", async () => {
  const moved = {
    before: await finderFor(Object.keys(MOVES)),
    after: await finderFor(Object.values(MOVES)),
    pathAfter: (path) => MOVES[path] ?? path,
  };
  const rewrite = (source, path) => rewriteLinks(moved, source, path, extract(source, path).links);
  const host = "https://raw.github.com/wiki/owner/project";

  test.each([
    ["[[Old#Part|Old]] [[a/Old]] [[Stays]]", "[[New name#Part|Old]] [[b/New name]] [[Stays]]"],
    ["[[include:Old]]", "[[include:New name]]"],
    ["[x](Old.md#part) [x](</a/Old>)", "[x](../b/New%20name.md#part) [x](</b/New name>)"],
    [`![](${host}/a/here/x.pdf)`, `![](${host}/b/x.pdf)`],
  ])("%j becomes %j", async (source, expected) => {
    expect(await rewrite(source, "a/here.md")).toBe(expected);
  });

  test("a dialect's own URL becomes an ordinary one", async () => {
    expect(await rewrite("[x]({{attachment:x.pdf}})", "a/here.yukki")).toBe("[x](../b/x.pdf)");
  });

  test("the page that moved keeps its own links", async () => {
    expect(await rewrite("[x](./Stays) [[Stays]]", "a/Old.md")).toBe("[x](../a/Stays) [[Stays]]");
  });
});
