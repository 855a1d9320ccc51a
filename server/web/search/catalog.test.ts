import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { barewiki } from "../../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../../e2e/support/git.ts";
import { randomHistory } from "../../../e2e/support/histories.ts";
import { collect, numberedLines } from "../../../e2e/support/random.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { brokenLinks, deletedFiles, stalestPages } from "../../catalog/pages.ts";
import { parseQuery } from "../../catalog/query.ts";
import { search } from "../../catalog/search.ts";
import { openChosenWiki } from "../../site/open-wiki.ts";
import { readSettings } from "../../site/settings.ts";
import { Sql } from "../../support/sqlite.ts";
import { blame } from "../../wiki/history/blame.ts";
import { fileHistory, recentChanges } from "../../wiki/history/history.ts";

const found = async (web, query) => (await web.get(`/-/search?q=${encodeURIComponent(query)}`)).hits;
const PATHS = ["", "a/", "a/b/"].flatMap((folder) => [0, 1, 2, 3].map((n) => `${folder}p${n}.md`));

async function histories(wiki, snapshot = wiki.tip()) {
  const filters = [
    {},
    { author: "author 1" },
    { author: "A2@example.com" },
    { folder: "a/b" },
    { author: "Author 0", folder: "a" },
  ];
  return {
    pages: await Promise.all(PATHS.map((path) => collect(fileHistory(wiki, snapshot, path)))),
    changes: await Promise.all(
      filters.map((filter) => collect(recentChanges(wiki, snapshot, { ...filter, files: 100 }))),
    ),
  };
}

const contents = (wiki) =>
  wiki.catalog.read("history", (sql) => ({
    links: sql.all("SELECT path, n, written, state, target FROM links JOIN files ON id = file ORDER BY 1, 2"),
    broken: brokenLinks(sql, 0, -1),
    stale: stalestPages(sql, 0, -1),
    deleted: deletedFiles(sql, 0, -1),
    search: ["word1", "p2", "line -word3"].map((query) =>
      search(sql, parseQuery(query), { from: 0, count: 50, pool: 1000 }),
    ),
  }));

describe.each([1, 2, 3, 4, 5])("in a random history with merges and renames (seed %i)", (seed) => {
  test("the catalog agrees with walking, at the tip and before it", async () => {
    const { git, site } = await serve(randomHistory(seed, { commits: 120, renames: true }));
    const walker = openChosenWiki(
      { repo: git.path, data: git.path },
      readSettings({}, {}, git.path),
      undefined,
      { indexed: false },
    );
    for (const id of git.lines("rev-list", "HEAD").filter((_, n) => n % 25 === 0)) {
      const [indexed, walked] = [
        await histories(site.wiki, site.wiki.snapshotAt(id)),
        await histories(walker, walker.snapshotAt(id)),
      ];
      expect(indexed).toEqual(walked);
    }
    await walker.close();
  });

  test("one built step by step, through forced pushes too, equals one built from nothing", async () => {
    const git = randomHistory(seed, { renames: true });
    const steps = git.lines("rev-list", "--reverse", "HEAD");
    git.run("branch", "keep");
    git.run("update-ref", "HEAD", steps[0]);
    const stepwise = await serve(git, { data: temporaryFolder() });
    for (const id of steps) {
      git.run("update-ref", "HEAD", id);
      await stepwise.indexed();
    }
    const fresh = await serve(git, { data: temporaryFolder() });
    expect(contents(fresh.site.wiki).links.length).toBeGreaterThan(10);
    expect(contents(stepwise.site.wiki)).toEqual(contents(fresh.site.wiki));
    expect(await histories(stepwise.site.wiki)).toEqual(await histories(fresh.site.wiki));
  });
});

test("blame agrees with git through edits, a rename and a merge", async () => {
  const text = numberedLines(12);
  const git = Git.with({ "Old.md": text });
  const root = git.head;
  const side = git.commit(
    { "Old.md": text.replace("line 9", "side") },
    { branch: "side", parents: [root], message: "Side" },
  );
  const moved = git.commit({ "Old.md": null, "New.md": text.replace("line 2\n", "two\nmore\n") });
  git.commit(
    { "New.md": `${text.replace("line 2\n", "two\nmore\n").replace("line 9", "side")}merged\n` },
    { parents: [moved, side] },
  );
  const { site, web } = await serve(git);
  const tip = site.wiki.tip();
  const { lines, complete } = await blame(site.wiki, tip, tip.file("New.md"));
  expect([complete, ...lines.map(({ revision }) => revision.commit.id)]).toEqual([
    true,
    ...git.lines("blame", "-l", "--root", "HEAD", "--", "New.md").map((line) => line.slice(0, 40)),
  ]);
  expect((await web.get((await web.get("/-/blame/New")).link("Side"))).text(".added code")).toBe("side");
});

test("a push that adds one page and deletes another shows in pages, search and backlinks", async () => {
  const { git, web } = await serve({ "Home.md": "", "Old.md": "zebra [[Home]]" });
  git.commit({ "Old.md": null, "New.md": "# Fresh\n\nzebras [home](Home.md)" });
  expect(await found(web, "zebra")).toEqual(["New"]);
  expect((await web.get("/")).texts(".info li")).toEqual(["Fresh"]);
  expect((await web.get("/New")).text(".info")).toContain("Last changed by Pusher");
});

test("a page with 200 links, last changed thousands of commits ago, reads no more of the history than any other", async () => {
  const git = Git.with({ "Hub.md": numberedLines(200).replace(/line \d+/g, "[[$&]]"), "Other.md": "" });
  const stream = Array.from(
    { length: 3500 },
    (_, n) =>
      `commit refs/heads/main\ncommitter A <a@example.com> ${1_800_000_000 + n} +0000\ndata 0\n${n ? "" : `from ${git.head}\n`}M 100644 inline d${n % 50}/line ${n}.md\ndata 0\n`,
  );
  git.bytes(["fast-import", "--quiet"], stream.join(""));
  const { site, web } = await serve(git);
  const read = vi.spyOn(site.wiki.objects, "commit");
  const page = await web.get("/Hub");
  expect([page.all(".prose a:not(.md-missing)").length, page.text(".info")]).toEqual([
    200,
    expect.stringContaining("Pusher"),
  ]);
  expect((await web.get("/-/history/Hub")).texts(".subject")).toEqual(["First pages"]);
  expect(new Set(read.mock.calls.flat()).size).toBe(2);
});

describe("the catalog is disposable", () => {
  const catalogFile = (data) =>
    join(
      data,
      "cache",
      readdirSync(join(data, "cache")).find((name) => name.endsWith(".db")),
    );

  test.each([
    ["deleted", (file) => rmSync(file)],
    ["not a database", (file) => writeFileSync(file, "rubbish ".repeat(1000))],
    ["damaged inside", (file) => writeFileSync(file, readFileSync(file).fill(7, 12_288))],
    ["of another version", (file) => new Sql(file, 0).exec("PRAGMA user_version = 999")],
  ])("one that is %s is rebuilt", async (_, spoil) => {
    const [git, data] = [Git.with({ "Page.md": "zebra" }), temporaryFolder()];
    expect(barewiki(["reindex", git.path, "--data", data]).status).toBe(0);
    spoil(catalogFile(data));
    const { web } = await serve(git, { data });
    await expect.poll(() => found(web, "zebra"), { timeout: 30_000 }).toEqual(["Page"]);
  });

  test.each([
    ["deleting it", (_, data) => rmSync(join(data, "cache"), { recursive: true })],
    ["reindexing", (git, data) => barewiki(["reindex", git.path, "--data", data])],
  ])("%s while serving changes no answer", async (_, disturb) => {
    const data = temporaryFolder();
    const { git, web } = await serve({ "Page.md": "zebra" }, { data });
    disturb(git, data);
    expect(await found(web, "zebra")).toEqual(["Page"]);
    await web.edit("Other", "zebra");
    await expect.poll(() => found(web, "zebra"), { timeout: 30_000 }).toEqual(["Page", "Other"]);
    expect(catalogFile(data)).toBeDefined();
  });

  test("while another process holds it, pages and history are served, and search says that it is incomplete", async () => {
    const data = temporaryFolder();
    const { git, web, indexed } = await serve({ "Page.md": "zebra" }, { data });
    const other = new Sql(catalogFile(data), 1000);
    other.exec("BEGIN IMMEDIATE");
    git.commit({ "New.md": "zebra [[page]]" });
    expect((await web.get("/New")).link("page")).toBe("/Page");
    expect((await web.get("/-/history/New")).all(".rows > li")).toHaveLength(1);
    expect((await web.get("/-/search?q=zebra")).text(".notice")).toContain("incomplete");
    other.close();
    await indexed();
    expect(await found(web, "zebra")).toHaveLength(2);
  });
});
