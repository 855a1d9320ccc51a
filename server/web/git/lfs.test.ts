import { rmSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import {
  commitLarge,
  lfsRepository,
  objectFile,
  picture,
  pointerTo,
  sha256,
  TRACK_PNG,
} from "../../../e2e/support/lfs.ts";
import { serve } from "../../../e2e/support/serve.ts";

const [A, B, LARGE] = [picture(), picture(), picture(600_000)];
const TRACK_ALL = "* filter=lfs -text\n.gitattributes !filter\n";

const api = (web, method, path, body) => web.send(method, `/-/api/v1/${path}`, {}, JSON.stringify(body));
const move = async (web, from, to) => (await web.get(`/-/move/${from}`)).submit({ to });
const storedBytes = (git, path) => git.bytes(["cat-file", "blob", `HEAD:${path}`]);

test("a file in LFS is shown: now, in the past, in ranges, in its folder and through the API", async () => {
  const git = lfsRepository({ "a.png": A });
  const first = git.head;
  commitLarge(git, { "a.png": LARGE });
  const { web } = await serve(git);

  const shown = await web.get("/a.png");
  expect([shown.headers["content-type"], sha256(shown.bytes)]).toEqual(["image/png", sha256(LARGE)]);
  const part = await web.get("/-/raw/a.png", { range: "bytes=1000-399999" });
  expect([part.headers["content-range"], sha256(part.bytes)]).toEqual([
    "bytes 1000-399999/600000",
    sha256(LARGE.subarray(1000, 400_000)),
  ]);
  const [before] = (await web.get(`/-/commit/${git.head}`)).values(".pictures img", "src");
  expect((await web.get(before)).bytes).toEqual(A);
  expect((await web.get("/-/folder")).text()).toContain("585.9 KB");
  expect((await web.get(`/-/api/v1/files/a.png?rev=${first}`)).json.content).toBe(A.toString("base64"));
});

test("text in LFS is compared, and a page there is shown, found, edited and merged", async () => {
  const git = lfsRepository({}, { "big/.gitattributes": TRACK_ALL });
  commitLarge(git, { "big/Notes.md": "# Notes\n\nwalrus\n\ntwo\n", "big/a.csv": "old,1\n" });
  commitLarge(git, { "big/a.csv": "new,1\n" });
  const { web } = await serve(git);
  const diff = (await web.get(`/-/commit/${git.head}`)).text();
  expect([diff.includes("new,1"), diff.includes("sha256")]).toEqual([true, false]);
  expect((await web.get("/big/Notes")).text()).toContain("walrus");
  expect((await web.get("/-/search?q=walrus")).hits).toEqual(["big/Notes"]);

  const editor = await web.get("/-/edit/big/Notes");
  await web.edit("big/Notes", (text) => text.replace("walrus", "seal"));
  await editor.submit({ content: editor.fields.content.replace("two", "three") });
  expect(git.read("big/Notes.md")).toBe(pointerTo("# Notes\n\nseal\n\nthree\n"));
});

test("an object that is missing or cut short is said to be, and uploading the file again mends it", async () => {
  const git = lfsRepository({ "a.png": A, "b.png": B }, { "example.txt": pointerTo("absent") });
  rmSync(objectFile(git, A));
  truncateSync(objectFile(git, B), 10);
  git.commit({ "Lost.md": pointerTo("# Lost") });
  const { web } = await serve(git);
  for (const url of ["/a.png", "/-/raw/b.png", "/-/api/v1/files/a.png", "/Lost", "/-/edit/Lost"]) {
    const answer = await web.get(url);
    expect([answer.status, answer.headers.etag, answer.body], url).toEqual([
      404,
      undefined,
      expect.stringContaining("is kept in Git LFS"),
    ]);
  }
  for (const url of ["/", `/-/commit/${git.head}`, "/-/history/Lost", "/-/changes"])
    expect((await web.get(url)).status, url).toBe(200);
  expect((await web.get("/-/folder")).text()).toContain("missing from Git LFS");
  expect((await web.get("/example.txt")).body).toBe(pointerTo("absent"));

  const head = git.head;
  await web.upload("", { "a.png": A, "b.png": B });
  expect([git.head, (await web.get("/a.png")).bytes, (await web.get("/b.png")).bytes]).toEqual([head, A, B]);
});

test("a file that is moved into or out of LFS is converted, and keeps its history", async () => {
  const git = Git.with({
    ".gitattributes": "big/** filter=lfs -text\n",
    "Home.md": "![](pics/a.png)",
    "pics/a.png": A,
    "pics/Note.md": "[Home](../Home.md)",
  });
  const { web } = await serve(git);
  await move(web, "pics/", "big/pics");
  expect([git.read("big/pics/a.png"), git.read("big/pics/Note.md")]).toEqual([
    pointerTo(A),
    pointerTo("[Home](../../Home.md)"),
  ]);
  const moved = git.head;

  await move(web, "big/pics/a.png", "b.png");
  expect([storedBytes(git, "b.png"), git.read("Home.md")]).toEqual([A, "![](b.png)"]);
  expect((await web.get("/-/api/v1/history/b.png")).json.items.map(({ path }) => path)).toEqual([
    "b.png",
    "big/pics/a.png",
    "pics/a.png",
  ]);

  await web.post(`/-/revert/${git.head}`);
  expect(git.run("diff", "--name-only", moved, "HEAD")).toBe("");
  rmSync(objectFile(git, A));
  const refused = await api(web, "POST", "commits", {
    base: git.head,
    changes: [{ from: "big/pics/a.png", path: "c.png" }],
  });
  expect([refused.json.error.message, git.files()]).toEqual([
    expect.stringContaining("“big/pics/a.png” is kept in Git LFS"),
    expect.not.arrayContaining(["c.png"]),
  ]);
});

test("an old version is restored in the form that is asked for now", async () => {
  const git = Git.with({ "a.png": A });
  const raw = git.head;
  git.commit({ ".gitattributes": TRACK_PNG });
  commitLarge(git, { "a.png": B });
  const { web } = await serve(git);
  await (await web.get(`/-/restore/a.png?rev=${raw}`)).submit();
  expect(git.read("a.png")).toBe(pointerTo(A));
});
