import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { barewiki } from "../../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../../e2e/support/git.ts";
import { numberedLines } from "../../../e2e/support/random.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { Sql } from "../../support/sqlite.ts";

const found = async (web, query) => (await web.get(`/-/search?q=${encodeURIComponent(query)}`)).hits;

test("a push that adds one page and deletes another shows in pages, search and backlinks", async () => {
  const { git, web } = await serve({ "Home.md": "", "Old.md": "zebra [[Home]]" });
  git.commit({ "Old.md": null, "New.md": "# Fresh\n\nzebras [home](Home.md)" });
  expect(await found(web, "zebra")).toEqual(["New"]);
  expect((await web.get("/")).texts(".page-info li")).toEqual(["Fresh"]);
  expect((await web.get("/New")).text(".page-info")).toContain("Last changed by Pusher");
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
  expect([page.all(".prose a:not(.md-missing)").length, page.text(".page-info")]).toEqual([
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

  test("reindexing while serving changes no result", async () => {
    const data = temporaryFolder();
    const { git, web } = await serve({ "Page.md": "zebra" }, { data });
    expect(barewiki(["reindex", git.path, "--data", data]).status).toBe(0);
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
