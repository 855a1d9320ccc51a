import { expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";

test("a move is one commit that updates the links, after showing them; the old address and the history go on", async () => {
  const home =
    "[[Old Name#h|see]] [x](Old%20Name.md)\r\n\r\n`[[Old Name]]`\r\n\r\n    [x](Old%20Name.md)\r\n";
  const { git, web } = await serve({
    "Home.md": home,
    "Old Name.md": "![](pic.png)\n",
    "pic.png": "picture",
  });
  const question = await web.get("/-/move/Old%20Name");
  expect(question.texts(".index a")).toEqual(["Home"]);
  const plan = await question.submit({ to: "docs/New Name", show: "plan" });
  expect([plan.texts(".comparison > header a"), git.commitCount]).toEqual([["Home", "Old Name"], 1]);

  const page = await (await plan.submit()).follow();
  expect(git.commitCount).toBe(2);
  expect(git.read("Home.md")).toBe(
    home.replace("Old Name#h", "New Name#h").replace("Old%20Name", "docs/New%20Name"),
  );
  expect(git.read("docs/New Name.md")).toBe("![](../pic.png)\n");
  expect((await web.get(page.values(".prose img", "src")[0])).body).toBe("picture");
  expect((await web.get("/Old%20Name")).location).toBe("/docs/New%20Name");
  expect((await web.get("/-/history/docs/New%20Name")).texts(".rows .badge")).toEqual([
    "Moved from Old Name",
    "Created",
  ]);

  await web.post(`/-/revert/${git.head}`);
  expect(git.run("rev-parse", "HEAD:")).toBe(git.run("rev-parse", "HEAD~2:"));
});

test.each([
  [
    "[[Page]] [[the label|Page]] ![[Page#Part]] [[include:Page]]",
    "[[New (1)]] [[the label|New (1)]] ![[New (1)#Part]] [[include:New (1)]]",
  ],
  ["[[a/Page]] [[Page.md]] [[Nick]]", "[[b/New (1)]] [[New (1).md]] [[Nick]]"],
  [
    '[t](a/Page#x "Page") [t](/a/Page.md) [t](<./a/Page.md>)',
    '[t](b/New%20%281%29#x "Page") [t](/b/New%20%281%29.md) [t](<./b/New %281%29.md>)',
  ],
  ["[t][r] and a/Page.md\n\n[r]: a/Page.md", "[t][r] and a/Page.md\n\n[r]: b/New%20%281%29.md"],
  [
    '<a href="a/Page">a/Page</a> <!-- <a href="a/Page"> -->',
    '<a href="b/New%20%281%29">a/Page</a> <!-- <a href="a/Page"> -->',
  ],
  [
    "> - x\n>   [[Page]]\n\n|a|\n|-|\n|[[Page\\|Page x]]|",
    "> - x\n>   [[New (1)]]\n\n|a|\n|-|\n|[[New (1)\\|Page x]]|",
  ],
  [
    "[![a](a/Page.png)](a/Page.md)[^1]\n\n[^1]: [[Page]]",
    "[![a](a/Page.png)](b/New%20%281%29.md)[^1]\n\n[^1]: [[New (1)]]",
  ],
])("%j becomes %j", async (before, after) => {
  const { git, web } = await serve({
    "Home.md": before,
    "a/Page.md": "---\naliases: Nick\n---\n",
    "a/Page.png": "",
  });
  await web.post("/-/move/a/Page", { to: "b/New (1)" });
  expect(git.read("Home.md")).toBe(after);
});

test("a link to another page of the new name keeps leading to that page", async () => {
  const { git, web } = await serve({ "x/Here.md": "[[Setup]]", "far/Setup.md": "far", "Draft.md": "draft" });
  await web.post("/-/move/Draft", { to: "x/Setup" });
  expect(git.read("x/Here.md")).toBe("[[far/Setup]]");
});

test("moving a folder updates links into it and out of it, and leaves those inside alone", async () => {
  const inner = "[b](B.md) ![](img/p.png) [home](../Home.md)";
  const { git, web } = await serve({
    "Home.md": "[a](old/A.md) [dir](old/) [[A]]",
    "old/A.md": inner,
    "old/B.md": "b",
    "old/img/p.png": "p",
  });
  await web.post("/-/move/old/", { to: "deep/new" });
  expect([git.read("Home.md"), git.read("deep/new/A.md")]).toEqual([
    "[a](deep/new/A.md) [dir](deep/new/) [[A]]",
    inner.replace("../", "../../"),
  ]);
  const redirects = await Promise.all(["/old/", "/old/A", "/old/img/p.png"].map((path) => web.get(path)));
  expect(redirects.map(({ location }) => location)).toEqual([
    "/deep/new/",
    "/deep/new/A",
    "/deep/new/img/p.png",
  ]);
});

test("a pushed move redirects too, through several, until a new page takes the name", async () => {
  const { git, web } = await serve({ "A.md": "text" });
  git.commit({ "B.md": { from: "A.md" } });
  git.commit({ "C.md": { from: "B.md" } });
  expect((await web.get("/A")).location).toBe("/C");
  await web.edit("A", "new");
  expect((await web.get("/A")).status).toBe(200);
});
