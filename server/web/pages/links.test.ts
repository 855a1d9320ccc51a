import { expect, test } from "vitest";
import { encodePath } from "../../../e2e/support/client.ts";
import { corpus, FIXTURES } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

test("a picture is the one beside the page, in the page and in its preview", async () => {
  const { web } = await serve({ "foo/bar.md": "![](pic.png)", ...empty("foo/pic.png", "pic.png") });
  for (const answer of [
    await web.get("/foo/bar"),
    await web.post("/-/preview/foo/bar", { content: "![](pic.png)" }),
  ]) {
    expect(answer.values(".prose img", "src")).toEqual(["/foo/pic.png"]);
  }
});

test("an address that misses but resolves, or that gollum redirected, leads to the page", async () => {
  const { web } = await serve({
    "docs/Coding-guidelines.md": "",
    ".redirects.gollum": "---\nOld.md: Older.md\nOlder.md: docs/Coding-guidelines.md\nLoop.md: Loop.md\n",
  });
  for (const path of ["/Coding-Guidelines", "/DOCS/coding%20guidelines", "/Old"]) {
    expect(await web.get(path)).toMatchObject({ status: 302, location: "/docs/Coding-guidelines" });
  }
  expect((await web.get("/Loop")).status).toBe(404);
});

test("the nearest sidebar, header and footer surround a page, each with an edit link", async () => {
  const { web } = await serve({
    "navigation.md": "top",
    "a/_Sidebar.md": "## Near\n[[Page]]",
    "_Header.md": "head",
    "a/b/_footer.md": "foot",
    ...empty("a/b/Page.md", "Home.md"),
  });
  const page = await web.get("/a/b/Page");
  expect(page.texts(".surrounding .markup")).toEqual(["Near Page", "head", "foot"]);
  expect(page.values(".edit-part", "href")).toEqual([
    "/-/edit/a/_Sidebar",
    "/-/edit/_Header",
    "/-/edit/a/b/_footer",
  ]);
  expect(page.all(".tree, .sidebar [id]")).toEqual([]);
  expect((await web.get("/")).texts(".surrounding .markup")).toEqual(["top", "head"]);
});

test.skipIf(!FIXTURES)(
  "in typescript-wiki the sidebar, footer and pictures show, and no link to a page that exists is missing",
  async () => {
    const { git, web } = await serve(corpus("typescript-wiki"));
    const key = (path) =>
      decodeURIComponent(path)
        .replace(/^.*\/|\.md$|#.*/g, "")
        .toLowerCase()
        .replaceAll(" ", "-");
    const names = new Set(git.files().map(key));
    const pictures = new Set();
    for (const path of git.files().filter((file) => file.endsWith(".md"))) {
      const page = await web.get(`/${encodePath(path)}`);
      expect(page.all(".sidebar a:not(.md-missing)").length).toBeGreaterThan(20);
      expect(page.text(".footer")).toContain("Want to contribute");
      expect(
        page.values(".md-missing", "href").filter((href) => names.has(key(href))),
        path,
      ).toEqual([]);
      for (const src of page.values(".prose img", "src"))
        if (src.includes("/images/") && !src.includes("://")) pictures.add(src);
    }
    expect(pictures.size).toBeGreaterThan(8);
    for (const src of pictures) expect((await web.get(src)).headers["content-type"]).toBe("image/png");
  },
);
