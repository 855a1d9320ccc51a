import { expect, test } from "vitest";
import { encodePath } from "../../../e2e/support/client.ts";
import { Git } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";

/** Opens every page from the list of all pages, and returns the text of each. */
async function openAllListed(web) {
  const hrefs = (await web.get("/-/pages")).values(".index a", "href");
  // Through the URL parser, as a browser would, which would eat a `.` or `..` segment.
  const pages = await Promise.all(hrefs.map((href) => web.get(new URL(href, web.url).pathname)));
  return pages.map((page) => page.text(".prose")).sort();
}

test.each([
  "C++",
  "C#",
  "a&b",
  "100%",
  "127.0.0.1",
  "v1.2",
  "tsconfig.json",
  "%41",
  "it's (new)",
  "你好",
  "Employés",
  "2024-01-02 Follow-up",
  "Aa_Bb",
  "search",
  "pages",
  "docs/edit",
  "public/x",
  "-/x",
  "-/pages",
  "~x",
])("a page called %j can be created, read, edited, compared and moved", async (name) => {
  const { git, web } = await serve({ "Home.md": "" });
  const editor = await (await web.get(`/-/new?name=${encodeURIComponent(name)}`)).follow();
  let page = await (await editor.submit({ content: "first" })).follow();
  expect(git.files()).toContain(`${name}.md`);
  expect([page.text("h1"), page.text(".prose")]).toEqual([name.split("/").at(-1), "first"]);

  page = await (await (await web.get(page.link("Edit"))).submit({ content: "second" })).follow();
  const history = await web.get(page.link("History"));
  expect(history.all(".rows > li")).toHaveLength(2);
  expect((await web.get(history.values(".subject", "href")[0])).text(".line.added")).toContain("second");

  const moved = await (await web.get(page.link("Move or rename"))).submit({ to: `moved/${name}` });
  expect((await moved.follow()).text(".prose")).toBe("second");
  expect(git.files().sort()).toEqual(["Home.md", `moved/${name}.md`]);
});

test("everything that is listed opens, and as itself", async () => {
  const names = [
    "Why?.md",
    "Help: Intro.md",
    "Employe\u0301s.md",
    "..md",
    "x/...md",
    "%.md",
    "[[.md",
    "back\\slash.md",
    "SHOUT.MD",
    "a/Index.md",
    "b/Index.md",
    "Guide.md",
    "Guide/Inner.md",
    "Twin.md",
    "Twin.markdown",
    "logo.png.md",
    "a.md",
    "a.md.md",
  ];
  const { web } = await serve({
    ...Object.fromEntries(names.map((name, n) => [name, `page ${n}`])),
    "logo.png": "bytes",
  });
  expect(await openAllListed(web)).toEqual(names.map((_, n) => `page ${n}`).sort());
  expect((await web.get("/logo.png")).body).toBe("bytes");
  expect((await web.get("/Guide/")).texts(".index a")).toEqual(["Inner"]);
  expect((await web.get("/%")).text(".prose")).toBe("page 5");
});

test.each(["Why?", "Help: Intro"])(
  "a pushed page called %j can be edited, deleted and restored",
  async (name) => {
    const { git, web } = await serve({ [`${name}.md`]: "old" });
    await web.edit(name, "new");
    const gone = await (await web.post(`/-/delete/${encodePath(name)}`)).follow();
    await (await web.get(gone.link("Restore this page"))).submit();
    expect(git.read(`${name}.md`)).toBe("new");
  },
);

test.each([
  ["the form for a new page", async (web) => (await web.get("/-/new?name=Help%3A+Why%3F")).follow()],
  ["its address", (web) => web.get("/-/edit/Help%3A%20Why%3F")],
  ["a direct save", (web) => web.post("/-/edit/Help%3A%20Why%3F", { content: "" })],
])("a name that some systems can't store, typed into %s, is kept as the title", async (_, open) => {
  const { git, web } = await serve({ "Home.md": "" });
  const editor = await open(web);
  const page = await (await editor.submit({ content: `${editor.fields.content}Text` })).follow();
  expect(git.files()).toContain("Help - Why.md");
  expect(page.text("h1")).toBe("Help: Why?");
});

test("a file in NFD is opened and linked in NFC", async () => {
  const { web } = await serve({ "Employe\u0301s.md": "staff", "Home.md": "[x](Employés)" });
  expect((await (await web.get(`/${encodePath("Employés")}`)).follow()).text(".prose")).toBe("staff");
  const home = await web.get("/");
  expect(home.all(".md-missing")).toEqual([]);
  expect((await web.get(home.link("x"))).text(".prose")).toBe("staff");
});

test("a move that changes only the case leaves one file and no loop", async () => {
  const { git, web } = await serve({ "testpage.md": "text" });
  expect((await web.post("/-/move/testpage", { to: "TestPage" })).location).toBe("/TestPage");
  expect(git.files()).toEqual(["TestPage.md"]);
  expect((await (await web.get("/testpage")).follow()).status).toBe(200);
});

test.each([
  "page",
  "../x",
  "a//b",
  ".git/config",
  ".github/x",
  "a\\b",
  "x".repeat(300),
  `${"a/".repeat(40)}b`,
  "dir/",
])("a new page at %j is refused, and another name is asked for", async (address) => {
  const { git, web } = await serve({ "Page.md": "text" });
  const refused = await web.post(`/-/edit/${encodeURIComponent(address)}`, { content: "Mine" });
  expect([400, 409]).toContain(refused.status);
  expect(git.commitCount).toBe(1);
  await refused.submit({ name: "Fine" });
  expect(git.read("Fine.md")).toContain("Mine");
});

test("hidden names are not listed, served, compared or changed", async () => {
  const { git, web } = await serve({
    "Home.md": "home",
    ".env": "SECRET",
    ".github/Plan.md": "SECRET",
    "link.md": { mode: "120000", content: ".github/Plan.md" },
  });
  for (const path of [
    "/.env",
    "/.github/Plan",
    "/.github/",
    "/link",
    "/-/raw/.env",
    "/-/history/.github/Plan",
    "/-/diff/.github/Plan.md",
    "/-/edit/.github/Plan",
  ]) {
    expect((await web.get(path)).status, path).toBe(404);
  }
  for (const path of ["/-/pages", "/-/folder", "/-/changes", `/-/commit/${git.head}`]) {
    expect((await web.get(path)).body, path).not.toMatch(/SECRET|\.env/);
  }
  await web.post("/-/delete/.env");
  await web.post("/-/move/Home", { to: ".hidden" });
  expect(git.commitCount).toBe(1);
});

test("an empty repository invites a first page, on the branch that HEAD names", async () => {
  const { git, web } = await serve(Git.init({ branch: "trunk" }));
  for (const path of ["/-/pages", "/-/changes", "/-/new"]) expect((await web.get(path)).status).toBe(200);
  await (await web.get((await web.get("/")).link("Write the first page"))).submit({ content: "Hello" });
  expect(git.read("Home.md", "trunk")).toBe("Hello");
  expect((await web.get("/")).text(".prose")).toBe("Hello");
});
