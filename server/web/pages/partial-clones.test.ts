import { expect, test } from "vitest";
import { barewiki } from "../../../e2e/support/command.ts";
import { Git } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { ROUTES } from "../http/routes.ts";
import { Urls } from "../http/urls.ts";

function partialClone(...flags) {
  const source = Git.with({
    "Home.md": "[[Page]] ![[Page]] ![](docs/a.png) [[Link]]",
    "_Sidebar.md": "[[Page]]",
    "_Footer.md": "footer",
    "docs/_Template.md": "template",
    "docs/Page.md": "first\nsecond\n",
    "docs/README.md": "about",
    "docs/a.png": "picture",
    "Link.md": { mode: "120000", content: "docs/Page.md" },
    "Old.md": "moved\nand\nchanged\n",
    "Gone.md": "deleted",
    ".barewiki.yml": "title: Handbook",
    ".mailmap": "Jo <pusher@example.com>",
    ".gitattributes": "*.csv text",
    ".redirects.gollum": "A.md: Home.md",
  });
  const first = source.head;
  source.commit({
    "docs/Page.md": "first\nlater\n",
    "Old.md": null,
    "New.md": "moved\nand\nso\n",
    "Gone.md": null,
  });
  source.run("config", "uploadpack.allowFilter", "true");
  return { first, git: Git.clone(`file://${source.path}`, ...flags) };
}

function everyAddress(first, head) {
  const urls = new Urls("");
  const paths = ["docs/Page.md", "docs/a.png", "docs/", "Link", "Gone", "Old", "docs/Fresh"];
  return Object.entries(ROUTES)
    .filter(([, route]) => route.GET && !route.site)
    .flatMap(([name, route]) => {
      if (route.path.includes(":id")) return [urls.to(name, head), urls.to(name, first)];
      if (name === "reports")
        return ["broken", "wanted", "orphans", "untouched", "deleted"].map((one) => urls.to(name, one));
      if (!route.path.includes("*")) return [urls.to(name, "", { q: "page" })];
      const old = urls.to(name, paths[0], { rev: first, from: first, view: "rendered" });
      return [old, ...paths.map((path) => urls.to(name, path))];
    })
    .concat("/", "/-/folder", `/-/commit/${head}?view=rendered`);
}

const SHAPES = [
  "--filter=blob:none --bare",
  "--filter=blob:none",
  "--filter=tree:0",
  "--filter=tree:0 --bare",
];

test.each(SHAPES)("a clone with %s gives a screen or a clear message on every route", async (flags) => {
  const { git, first } = partialClone(...flags.split(" "));
  const { web } = await serve(git, { waitForCatalog: !flags.includes("tree") });
  const answers = [];
  for (const url of everyAddress(first, git.head)) answers.push([url, await web.get(url)]);
  const posts = {
    "/-/edit/docs/Page": { base: first, content: "typed" },
    "/-/preview/Home": { content: "![[Page]] [[Link]]" },
    "/-/tick/docs/Page": { base: git.head, line: 1, checked: 1 },
    "/-/restore/docs/Page": { rev: first },
    [`/-/revert/${git.head}`]: {},
    "/-/move/docs/Page": { to: "Moved" },
    "/-/move/docs/a.png": { to: "b.png" },
    "/-/delete/New": {},
    "/-/edit/Fresh": { content: "new" },
  };
  for (const [url, fields] of Object.entries(posts))
    answers.push([`POST ${url}`, await web.post(url, fields)]);
  answers.push(["upload", await web.upload("docs", { "a.png": "other", "b.csv": "a\r\n" })]);
  expect(answers.filter(([, { status }]) => status >= 500).map(([url]) => url)).toEqual([]);
});

test("what was never fetched is said to be so, typed text is kept, and blame does not guess", async () => {
  const { git, first } = partialClone("--filter=blob:none");
  const { web } = await serve(git);
  const old = await web.get(`/docs/Page?rev=${first}`);
  expect([old.status, old.text()]).toEqual([404, expect.stringMatching(/partial clone.*without --filter/)]);
  expect((await web.get(`/-/api/v1/files/docs/Page.md?rev=${first}`)).json.error.code).toBe("OBJECT_MISSING");
  expect((await web.post("/-/edit/docs/Page", { base: first, content: "typed" })).text("textarea")).toBe(
    "typed",
  );
  expect((await web.get("/-/blame/docs/Page")).text(".notice")).toContain("part of it is missing");
  expect((await web.edit("docs/Page", "edited")).status).toBe(303);
});

test("a folder is listed although its symlinks were never fetched", async () => {
  const source = Git.with({ "Page.md": "text", "README.md": { mode: "120000", content: "Page.md" } });
  source.run("config", "uploadpack.allowFilter", "true");
  const { web } = await serve(Git.clone(`file://${source.path}`, "--bare", "--filter=blob:none"));
  expect((await web.get("/")).texts(".index a")).toEqual(["Page"]);
});

test("check does not pass pages that it could not read, until they are fetched as it advises", () => {
  const { git } = partialClone("--filter=blob:none", "--bare");
  const refused = barewiki(["check", git.path]);
  expect([refused.status, refused.stderr]).toEqual([
    1,
    expect.stringContaining("git fetch --refetch --no-filter"),
  ]);
  git.run("fetch", "--refetch", "--no-filter");
  expect(barewiki(["check", git.path]).stderr).not.toContain("partial clone");
});
