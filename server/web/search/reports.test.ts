import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { barewiki } from "../../../e2e/support/command.ts";
import { Git } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";

describe("reports and the check command", () => {
  const PAGES = {
    "Home.md":
      "---\ntags: a\n---\n[[Good#Part]] [[Wanted]] `[[code]]` [out](https://example.com)\n\n> - [x](Good.md#nope)\n\n![](gone.png) [y](#top)",
    "Good.md": "## Part\n\n[[Wanted]] [z][ref] <a href='#part'>here</a>\n\n[ref]: Home",
    "Lonely.md": "[[Lonely]]",
  };

  test("list what needs attention", async () => {
    const { git, web } = await serve({ ...PAGES, "Bin.md": "bin" });
    git.commit({ "Bin.md": null, "Home.md": `${PAGES["Home.md"]}\n` });
    const rows = async (path) => (await web.get(path)).texts(".rows .subject");
    expect((await web.get("/-/reports")).texts(".detail")).toEqual([
      "Line 3: Wanted (not found)",
      "Line 4: Wanted (not found)",
      "Line 6: Good.md#nope (no such heading)",
      "Line 8: gone.png (not found)",
    ]);
    expect(await rows("/-/reports/wanted")).toEqual(["Wanted", "gone.png"]);
    expect(await rows("/-/reports/orphans")).toEqual(["Lonely"]);
    expect(await rows("/-/reports/untouched")).toEqual(["Good", "Lonely", "Home"]);
    expect(await rows("/-/reports/deleted")).toEqual(["Bin"]);
    expect(await rows("/-/links/Home")).toEqual(["Good"]);
    expect((await web.get((await web.get("/-/tags")).link("a"))).hits).toEqual(["Home"]);

    await web.edit("Good", (text) => `${text}\n\n## Nope`);
    await web.edit("sub/Other", "---\naliases: wanted\n---\n");
    expect(await rows("/-/reports")).toEqual(["Home"]);
  });

  test("check prints file and line, and fails only if a link is broken", () => {
    const git = Git.with(PAGES);
    expect(barewiki(["check", git.path])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("Home.md:6: Good.md#nope"),
    });
    const report = JSON.parse(barewiki(["check", git.path, "--json"]).stdout);
    expect([report.links, report.broken.length, report.broken[0]]).toEqual([
      9,
      4,
      { path: "Good.md", line: 3, target: "Wanted" },
    ]);
    const detached = Git.clone(Git.with({ "a.md": "[[a]]" }).path);
    detached.run("checkout", "-q", "--detach");
    expect(barewiki(["check", detached.path]).status).toBe(0);
    expect(readdirSync(join(detached.path, ".git"))).not.toContain("barewiki");
  });
});

test("feeds have absolute links, can be filtered, and keep any text as text", async () => {
  const { git, web } = await serve(
    { "docs/Page.md": "1", "Other.md": "" },
    { url: "https://example.com/wiki" },
  );
  git.commit({ "docs/Page.md": "2" }, { message: "<script>&\x07", author: "Ada <ada@example.com>" });
  const feed = await web.get("/wiki/-/changes.atom?author=ada&folder=docs");
  expect(feed.headers["content-type"]).toContain("application/atom+xml");
  expect(feed.body.match(/<entry>/g)).toHaveLength(1);
  expect(feed.body).toContain("<title>&lt;script&gt;&amp;\ufffd</title>");
  expect(feed.body).toContain(`href="https://example.com/wiki/-/commit/${git.head}"`);
  expect((await web.get("/wiki/-/feed/docs/Page")).body.match(/<entry>/g)).toHaveLength(2);
});
