import { expect, test } from "vitest";
import { empty, linksAmong } from "../../../e2e/support/links.ts";
import { parseWikiLink } from "../wiki-link.ts";

test("beside gollum's redirects, the label of a wiki link comes first", async () => {
  expect(await linksAmong(empty(".redirects.gollum", "A.md", "B.md"), "[[A|B]]")).toEqual(["A → /B"]);
});

test("links follow the redirects, but not in a circle", async () => {
  const files = {
    ".redirects.gollum": "Old.md: /Older.md\nOlder.md: x/New.md\nLoop.md: Loop.md",
    "x/New.md": "",
  };
  expect(await linksAmong(files, "[[Old]] [[Loop]]", "Home.md")).toEqual(["Old → /x/New", "Loop → /Loop ?"]);
});

test("redirects that are not YAML are ignored", async () => {
  expect(await linksAmong({ ".redirects.gollum": "a: [" }, "[[a]]", "Home.md")).toEqual(["a → /a ?"]);
});

test.each([
  ["a.png|alt=A cat, asleep, frame, align=left", ["a.png"], { alt: "A cat, asleep", align: "left" }],
  ["a.png|float", ["a.png"], {}],
  ["a.png|Look, width=20", ["a.png", "Look, width=20"], null],
  ["Page|width=20", ["Page", "width=20"], null],
])("[[%s]] has the parts %j and the options %j", (inside, parts, picture) => {
  expect(parseWikiLink(inside)).toEqual({ parts, picture, includePrefix: "" });
});
