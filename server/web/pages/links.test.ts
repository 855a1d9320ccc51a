import { describe, expect, test } from "vitest";
import { encodePath } from "../../../e2e/support/client.ts";
import { corpus, FIXTURES } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

/** The links that `source` has when it is the page at `path`, as "label → href", with "?" for a missing page. */
async function linksOf(source, files, path = "a/b/Here.md") {
  const page = await (await serve({ ...files, [path]: source })).web.get(`/${path}`);
  const selector = ".prose a:not(.md-anchor, .md-edit)";
  const labels = page.texts(selector);
  return page
    .all(selector)
    .map(({ properties }, n) => `${labels[n]} → ${properties.href}${properties.className ? " ?" : ""}`);
}

describe("a wiki link", () => {
  test.each([
    ["beside the page first", ["a/b/Page.md", "Page.md"], "/a/b/Page"],
    ["then from the top", ["a/Page.md", "Page.md"], "/Page"],
    ["then the nearest anywhere", ["a/Page.md", "x/Page.md", "a/b/c/d/Page.md"], "/a/Page"],
    ["an exact name far away before a loose one nearby", ["a/b/page.md", "x/y/Page.md"], "/x/y/Page"],
    ["a loose name", ["x/PAGE.markdown"], "/x/PAGE"],
    ["else beside the page, to be created", [], "/a/b/Page ?"],
  ])("looks %s", async (_, paths, href) => {
    expect(await linksOf("[[Page]]", empty(...paths))).toEqual([`Page → ${href}`]);
  });

  test("takes folders, headings, blocks, aliases and odd names", async () => {
    const files = {
      ...empty("folder/Page-name.md", "C#.md", "F#.md", "Employe\u0301s.md", "Twin.md", "a/b/Twin.md"),
      "x/Long.md": "---\naliases: [Short name]\n---\n",
    };
    const source =
      "[[Page Name]] [[folder/page name#What's new?]] [[Long#^b1]] [[short-name]] [[C#]] [[F##Intro]] [[Employés]] [[/Twin]] [[#Top]] [[folder/]] [[site|https://example.com]]";
    expect(await linksOf(source, files)).toEqual([
      "Page Name → /folder/Page-name",
      "folder/page name › What's new? → /folder/Page-name#whats-new",
      "Long › b1 → /x/Long#%5Eb1",
      "short-name → /x/Long",
      "C# → /C%23",
      "F# › Intro → /F%23#intro",
      "Employés → /Employe%CC%81s",
      "/Twin → /Twin",
      "Top → #top",
      "folder/ → /folder/",
      "site → https://example.com",
    ]);
  });

  test("has as its target the side that names something, in a table too", async () => {
    const source = "[[Setup|read this]] [[read this|Setup]]\n\n|a|\n|-|\n|[[Setup\\|read this]]|";
    expect(await linksOf(source, empty("Setup.md"))).toEqual(Array(3).fill("read this → /Setup"));
  });

  test.each([
    [{}, "B → /A"],
    [empty("_Sidebar.md"), "A → /B"],
    [empty("_Footer.md"), "A → /B"],
    [empty(".redirects.gollum"), "A → /B"],
    [empty("_Sidebar.md", ".obsidian/app.json"), "B → /A"],
    [{ "_Sidebar.md": "", ".barewiki.yml": "links: target-first" }, "B → /A"],
    [{ ".barewiki.yml": "links: label-first" }, "A → /B"],
  ])("with two sides that exist, beside %j", async (files, link) => {
    expect(await linksOf("[[A|B]]", { ...files, ...empty("A.md", "B.md") })).toEqual([link]);
  });

  test("by alias follows the alias as it comes and goes", async () => {
    const { git, web } = await serve({ "Home.md": "[[Nick]]", "Page.md": "" });
    const missing = async () => (await web.get("/")).all(".md-missing").length;
    expect(await missing()).toBe(1);
    await web.edit("Page", "---\naliases: Nick\n---\n");
    expect(await missing()).toBe(0);
    git.commit({ "Page.md": "" });
    expect(await missing()).toBe(1);
  });
});

test("markdown and HTML links are relative or from the top, with or without the extension", async () => {
  const source =
    '[1](folder/file.md#part) [2](file) [3](../My%20File.md) [4](/Top) [5](<../My File#A b>) <a href="file.md">6</a> [7](../../../Top) [8](./Top)';
  expect(await linksOf(source, empty("a/b/folder/file.md", "a/b/file.md", "a/My File.md", "Top.md"))).toEqual(
    [
      ...["1 → /a/b/folder/file#part", "2 → /a/b/file", "3 → /a/My%20File", "4 → /Top"],
      ...["5 → /a/My%20File#a-b", "6 → /a/b/file", "7 → /Top", "8 → /a/b/Top ?"],
    ],
  );
});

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

test("gitit's and Yukki's links work in their own files only", async () => {
  expect(await linksOf("[Front Page]()", empty("Front Page.page"), "a.page")).toEqual([
    "Front Page → /Front%20Page",
  ]);
  expect(await linksOf("[Front Page]()", empty("Front Page.page"), "a.md")).toEqual(["Front Page → "]);
  const files = empty("_Sidebar.md", "Label.md", "dir/page.yukki", "dir/here/kid.yukki", "dir/here/a.pdf");
  expect(
    await linksOf(
      "[[dir/page.yukki|Label]] [[./kid]] [file]({{attachment:a.pdf}}) {{attachment:a.pdf}}",
      files,
      "dir/here.yukki",
    ),
  ).toEqual([
    ...[
      "Label → /dir/page",
      "./kid → /dir/here/kid",
      "file → /dir/here/a.pdf",
      "/dir/here/a.pdf → /dir/here/a.pdf",
    ],
  ]);
});

test("in an Obsidian vault a line feed is a line break", async () => {
  const { web } = await serve({ "Home.md": "one\ntwo", ".obsidian/app.json": "{}" });
  expect((await web.get("/")).all(".prose br")).toHaveLength(1);
});

describe("embeds", () => {
  test("show pictures and play media", async () => {
    const source =
      "![[pic.png|300]] [[pic.png|alt=A cat, asleep, width=20px]] [[pic.png]] ![[song.mp3]] ![](x/clip.mp4)";
    const page = await (
      await serve({ "Home.md": source, ...empty("x/pic.png", "x/song.mp3", "x/clip.mp4") })
    ).web.get("/");
    expect(
      page
        .all(".prose :is(img, audio, video)")
        .map(({ tagName, properties }) => ({ tagName, ...properties })),
    ).toMatchObject([
      { src: "/x/pic.png", width: 300 },
      { src: "/x/pic.png", alt: "A cat, asleep", width: 20 },
      { tagName: "img" },
      { tagName: "audio", src: "/x/song.mp3", controls: true },
      { tagName: "video", src: "/x/clip.mp4", controls: true },
    ]);
  });

  test("show a page, a section or a block, with its own links, and follow its edits", async () => {
    const part = "Intro ^top\n\n## A\n\n![](pic.png)\n\n### Deep\n\n- [ ] task\n\n## B\n\nEnd";
    const { web } = await serve({
      "Home.md": "[[include:Part]]\n\n![[Part#A]]\n\n![[Part#^top]]",
      "x/Part.md": part,
      "x/pic.png": "",
      "pic.png": "",
    });
    const page = await web.get("/");
    expect(page.texts(".md-embed")).toEqual([
      "PartIntro A Deep task B End",
      "Part › AA Deep task",
      "Part › topIntro",
    ]);
    expect(page.values(".prose img", "src")).toEqual(["/x/pic.png", "/x/pic.png"]);
    expect(page.all("[data-line].md-embed, .md-embed [data-line], .md-edit")).toEqual([]);
    await web.edit("x/Part", (text) => text.replace("End", "Changed"));
    expect((await web.get("/")).text(".md-embed")).toContain("Changed");
  });

  test("stop at a cycle, and at too many", async () => {
    const levels = Object.fromEntries([0, 1, 2, 3].map((n) => [`L${n}.md`, `![[L${n + 1}]]\n\n`.repeat(30)]));
    const { web } = await serve({
      "Self.md": "Text ![[Self]]",
      "A.md": "![[B]]",
      "B.md": "![[A]]",
      ...levels,
      "L4.md": "leaf",
    });
    expect((await web.get("/Self")).text(".prose")).toBe("Text Self (not shown here: it contains itself)");
    expect((await web.get("/A")).all(".md-embed")).toHaveLength(1);
    expect((await web.get("/L0")).all(".md-embed")).toHaveLength(100);
  });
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
