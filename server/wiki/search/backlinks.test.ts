import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../e2e/support/git.ts";
import { openWiki } from "../../../e2e/support/wiki.ts";
import { Sql } from "../../support/sqlite.ts";
import { findPageFacts } from "../history/page-facts.ts";
import { indexingStatus, waitForIndexing } from "../indexing/status.ts";
import { listBacklinks, quoteBacklink } from "./backlinks.ts";

const PAGES = {
  "Home.md": "[[Home]]",
  "a.md": "# Zebra\n\n  See [[Home]].\n\nAnd [[Home]] again.",
  "b.md": "# Apple\n\n[start](Home.md)",
};

const paths = ({ items }) => items.map(({ path }) => path);

test("backlinks come by title, a range at a time, each with the line of its first link", async () => {
  const { wiki } = await openWiki(PAGES);
  const tip = wiki.tip();
  const first = await listBacklinks(wiki, tip, "Home.md", { from: 0, count: 1 });
  const second = await listBacklinks(wiki, tip, "Home.md", { from: 1, count: 1 });
  expect([paths(first), first.more, paths(second), second.more]).toEqual([["b.md"], true, ["a.md"], false]);
  expect(quoteBacklink(wiki, tip, second.items[0])).toBe("See [[Home]].");
});

test("a catalog that is behind says so, and gives no backlink from a deleted page", async () => {
  const catalogFile = join(temporaryFolder(), "catalog.db");
  const { git, wiki } = await openWiki(PAGES, { catalogFile });
  const otherProcess = new Sql(catalogFile, 1000);
  otherProcess.exec("BEGIN IMMEDIATE");
  git.commit({ "a.md": null });

  const behind = await findPageFacts(wiki, wiki.tip(), "Home.md", 10);
  expect([paths(behind.backlinks), behind.lastCommit]).toEqual([["b.md"], null]);
  expect(behind.backlinks.incomplete).toMatchObject({ failed: false, isUnbuilt: false });
  expect(indexingStatus(wiki)).toEqual({ commit: git.head, indexed: false });

  otherProcess.close();
  await waitForIndexing(wiki);
  const current = await findPageFacts(wiki, wiki.tip(), "Home.md", 10);
  expect([current.backlinks.incomplete, current.lastCommit.message]).toEqual([null, "First pages"]);
  expect(indexingStatus(wiki).indexed).toBe(true);
});
