import { expect, test } from "vitest";
import { findFaults } from "./rules.js";

const faultsIn = (sources) => findFaults(new Map(Object.entries(sources)));

test("a controller may use the wiki's verbs, git's types and the helpers for paths", () => {
  const source = `
import express from "express";
import type { Commit } from "../../git/commit.ts";
import { parentFolder } from "../../git/paths.ts";
import { savePage } from "../../wiki/changes/save.ts";
const { objects } = batch;
console.log(batch.objects, wiki.subdir);`;
  expect(faultsIn({ "server/web/pages/page.ts": source })).toEqual([]);
});

test.each([
  ["server/wiki/a.ts", 'import type { Urls } from "../web/http/urls.ts";', "not in a layer below"],
  ["server/support/a.ts", 'export {\n  Tree,\n} from "../git/tree.ts";', "not in a layer below"],
  ["server/git/a.ts", 'const wiki = await import("../wiki/wiki.ts");', "not in a layer below"],
  ["server/accounts/a.ts", 'import type { Request } from "express";', "belongs to another layer"],
  ["server/helpers/a.ts", "", "is in no layer"],
  ["server/web/a.ts", 'import type { Hit } from "../catalog/search.ts";', "Call a verb"],
  ["server/web/a.ts", 'import { type Tree, entryKind } from "../git/tree.ts";', "Call a verb"],
  ["server/web/a.ts", "request.wiki.objects.commit(id);", "“objects”"],
  ["server/web/a.ts", "request.wiki.tip().objects;", "“objects”"],
  ["server/web/a.ts", "const { subdir, repository } = request.wiki;", "“repository”"],
  ["server/web/a.ts", "function ask({ catalog }: Wiki) {}", "“catalog”"],
])("%s is refused for: %s", (file, source, fault) => {
  expect(faultsIn({ [file]: source })).toEqual([expect.stringContaining(fault)]);
});

test("a circle is named, even if a type closes it, and two ways to one file are no circle", () => {
  const sources = {
    "server/wiki/a.ts": 'import { b } from "./b.ts";\nimport { c } from "./c.ts";',
    "server/wiki/b.ts": 'import { c } from "./c.ts";',
    "server/wiki/c.ts": "",
  };
  expect(faultsIn(sources)).toEqual([]);
  expect(faultsIn({ ...sources, "server/wiki/c.ts": 'import type { B } from "./b.ts";' })).toEqual([
    "These import each other in a circle: server/wiki/b.ts → server/wiki/c.ts → server/wiki/b.ts",
  ]);
});
