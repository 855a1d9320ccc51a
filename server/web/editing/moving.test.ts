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

test("the old addresses of a moved folder and its files redirect", async () => {
  const { web } = await serve({ "old/A.md": "a", "old/B.md": "b", "old/img/p.png": "p" });
  await web.post("/-/move/old/", { to: "deep/new" });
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
