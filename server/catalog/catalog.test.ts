import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { openWiki } from "../../e2e/support/wiki.ts";
import { Sql } from "../support/sqlite.ts";
import { openWriter } from "../wiki/indexing/open.ts";
import { searchPages } from "../wiki/search/search.ts";

const newCatalogFile = () => join(temporaryFolder(), "cache", "catalog.db");

async function found(wiki, query) {
  const { items } = await searchPages(wiki, query, { from: 0, count: 10 });
  return items.map(({ path }) => path);
}

/** Leaves a whole catalog at `file`, with no connection to it. */
async function buildCatalog(git, file) {
  const assignment = { file, gitDir: git.path, ref: "refs/heads/main", subdir: "", pageBytes: 5 * 2 ** 20 };
  const { writer, close } = await openWriter(assignment);
  await writer.update().finally(close);
}

test.each([
  ["deleted", (file) => rmSync(file)],
  ["not a database", (file) => writeFileSync(file, "rubbish ".repeat(1000))],
  ["damaged inside", (file) => writeFileSync(file, readFileSync(file).fill(7, 12_288))],
  ["of another version", (file) => new Sql(file, 0).exec("PRAGMA user_version = 999")],
])("a catalog that is %s is rebuilt", async (_, spoil) => {
  const git = Git.with({ "Page.md": "zebra" });
  const catalogFile = newCatalogFile();
  await buildCatalog(git, catalogFile);
  spoil(catalogFile);
  const { wiki } = await openWiki(git, { catalogFile });
  await expect.poll(() => found(wiki, "zebra"), { timeout: 30_000 }).toEqual(["Page.md"]);
});

test("deleting the catalog of an open wiki changes no result", async () => {
  const catalogFile = newCatalogFile();
  const { git, wiki } = await openWiki({ "Page.md": "zebra" }, { catalogFile });
  rmSync(dirname(catalogFile), { recursive: true });
  expect(await found(wiki, "zebra")).toEqual(["Page.md"]);
  git.commit({ "Other.md": "zebra" });
  await expect.poll(() => found(wiki, "zebra"), { timeout: 30_000 }).toEqual(["Page.md", "Other.md"]);
  expect(existsSync(catalogFile)).toBe(true);
});
