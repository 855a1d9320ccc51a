import { describe, expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";

const found = async (web, query) => (await web.get(`/-/search?q=${encodeURIComponent(query)}`)).hits;

describe("search", () => {
  const PAGES = {
    "Deploy.md": "---\ntags: [ops/release, How To]\n---\nShip the résumé on Tuesday in der Straße.",
    "notes/Diary.md": "We deploy, deploy and deploy. On Tuesday we ship.",
    "notes/Deployment guide.md": "Nothing here.",
    "Cpp.md": "Written in C++ and `tar`.",
    "C.md": "Written in C, not C#.",
    "zh.md": "这是压缩文件的工具",
    "ja.md": "ファイルを検索する",
  };

  test.each([
    ["deploy", ["Deploy", "notes/Deployment guide", "notes/Diary"]],
    ["RESUME strasse", ["Deploy"]],
    ["tues sh*", ["Deploy", "notes/Diary"]],
    ['"we ship"', ["notes/Diary"]],
    ["tuesday -résumé", ["notes/Diary"]],
    ["tag:ops", ["Deploy"]],
    ['tuesday -tag:"how to"', ["notes/Diary"]],
    ["in:notes tuesday", ["notes/Diary"]],
    ["in:NOTES/", ["notes/Deployment guide", "notes/Diary"]],
    ["tuesday -in:notes", ["Deploy"]],
    ["deploy -nothing -der", ["notes/Diary"]],
    ["C++", ["Cpp"]],
    ["c#", ["C"]],
    ["压缩", ["zh"]],
    ["具", ["zh"]],
    ["缩文件", ["zh"]],
    ["検索", ["ja"]],
    ["压件", []],
  ])("%j finds %j", async (query, paths) => {
    const hits = await found((await serve(PAGES)).web, query);
    expect(query === "deploy" ? hits : hits.sort()).toEqual(paths);
  });

  test("marks what it found, far into a page too, and no query is an error", async () => {
    const { web } = await serve({
      ...PAGES,
      "Long.md": `${"filler ".repeat(3000)}a <b>Needle</b>work &lt;i&gt;`,
    });
    const marks = async (query) =>
      (await web.get(`/-/search?q=${encodeURIComponent(query)}`)).texts(".hits mark");
    expect([
      await marks("needle"),
      await marks("resume STRASSE"),
      await marks("文件"),
      await marks("c++"),
    ]).toEqual([["Needlework"], ["résumé", "Straße"], ["文件"], ["C++"]]);
    for (const query of [
      '"',
      "-",
      "*",
      "a AND (OR NOT",
      "names:x",
      "tag:",
      "in:%",
      "\0",
      "^a+ -b -c",
      '"" -""',
      "x".repeat(3000),
      "ー",
      "ͅ",
    ]) {
      expect((await web.get(`/-/search?q=${encodeURIComponent(query)}`)).status, query).toBe(200);
    }
    expect(await found(web, "filler")).toEqual(["Long"]);
  });

  test.each(["depl", "delpoy", "dploy", "deplooy", "xeploy", "deploymnet gu"])(
    "the quick switcher forgives %j",
    async (typed) => {
      const { items } = (await (await serve(PAGES)).web.get(`/-/titles?q=${encodeURIComponent(typed)}`)).json;
      expect(items[0].label).toBe(typed.includes(" ") ? "Deployment guide" : "Deploy");
    },
  );

  test("a whole word ranks above one that it begins, and both are counted", async () => {
    const { web } = await serve({
      "A.md": "carpet carpet carpet",
      "B.md": `car ${"and more ".repeat(50)}`,
      "C.md": "bus",
    });
    const answer = await web.get("/-/search?q=car");
    expect([answer.hits, answer.text(".count")]).toEqual([["B", "A"], "2 pages"]);
  });

  test("a title is found by its new words only, once it has changed", async () => {
    const { web } = await serve({ "A.md": "# Red apple" });
    await web.edit("A", "# Green pear");
    const titles = async (q) => (await web.get(`/-/titles?q=${q}`)).json.items.map(({ label }) => label);
    expect([await titles("pe"), await titles("apple")]).toEqual([["Green pear"], []]);
  });
});

test("where more pages match than are ranked, a rebuilt index ranks the same ones", async () => {
  const pages = Array.from({ length: 1100 }, (_, n) => [
    `deep/f${n % 7}/p${n}.md`,
    `common ${"word ".repeat(n % 13)}`,
  ]);
  const { git, web, site, indexed } = await serve(Object.fromEntries(pages.slice(0, 1000)));
  git.commit({ ...Object.fromEntries(pages.slice(1000)), "top/Best.md": "common common common" });
  await indexed();
  const answers = () =>
    Promise.all([1, 2, 50].map(async (page) => (await web.get(`/-/search?q=common&page=${page}`)).hits));
  const before = await answers();
  site.wiki.catalog.rebuild();
  await indexed();
  expect([before[0][0], await answers()]).toEqual(["top/Best", before]);
});
