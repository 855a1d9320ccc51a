import { existsSync, readFileSync, rmSync, statSync, truncateSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import {
  commitLarge,
  lfsRepository,
  lfsTest,
  objectFile,
  picture,
  pointerTo,
  sha256,
  TRACK_PNG,
  writeFileIn,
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

test("uploads and API writes become pointers by nested files, macros, files above the folder and info/attributes", async () => {
  const git = Git.with({
    ".gitattributes": "[attr]big filter=lfs -text\ndocs/**/*.png big\n",
    "docs/icons/.gitattributes": "*.png -filter\n",
  });
  writeFileIn(git.path, "info/attributes", "*.pdf filter=lfs\n");
  const { web } = await serve(git, { subdir: "docs" });
  await web.upload("new", { "a.png": A, "empty.png": "", "a.pdf": "%PDF\r\n", "a.gif": "GIF" });
  await web.upload("new", { "a.png": LARGE });
  await web.upload("icons", { "a.png": A });
  await api(web, "PUT", "files/b.png", { content: B.toString("base64"), encoding: "base64" });

  const expected = {
    "new/a.png": pointerTo(A),
    "new/a-2.png": pointerTo(LARGE),
    "new/empty.png": "",
    "new/a.pdf": pointerTo("%PDF\r\n"),
    "new/a.gif": "GIF",
    "icons/a.png": A.toString(),
    "b.png": pointerTo(B),
  };
  for (const [path, text] of Object.entries(expected)) expect(git.read(`docs/${path}`), path).toBe(text);
  expect(readFileSync(objectFile(git, B))).toEqual(B);
  const sizes = git.lines("cat-file", "--batch-all-objects", "--batch-check=%(objectsize)");
  expect(sizes).not.toContain(String(LARGE.length));
});

lfsTest("the pointer of an upload is git-lfs's own, and its store passes git lfs fsck", async () => {
  const { git, web } = await serve(lfsRepository());
  await web.upload("", { "a.png": A });
  expect(git.read("a.png")).toBe(git.bytes(["lfs", "pointer", `--file=${objectFile(git, A)}`]).toString());
  expect(git.run("lfs", "fsck")).toContain("OK");
});

test("a file that was committed before it was tracked is not uploaded a second time", async () => {
  const { git, web } = await serve(lfsRepository({}, { "a.png": A }));
  await web.upload("", { "a.png": A });
  expect(git.commitCount).toBe(1);
});

test("an attributes file that the repository lacks stops no save", async () => {
  const git = lfsRepository();
  const blob = git.run("rev-parse", "HEAD:.gitattributes");
  rmSync(join(git.path, "objects", blob.slice(0, 2), blob.slice(2)));
  await (await serve(git)).web.edit("Home", "edited");
  expect(git.read("Home.md")).toBe("edited");
});

test("lfs.storage and core.sharedRepository are honoured", async () => {
  const git = lfsRepository();
  git.run("config", "lfs.storage", "../elsewhere");
  git.run("config", "core.sharedRepository", "group");
  const { web } = await serve(git);
  await web.upload("", { "a.png": A });
  const file = objectFile(git, A).replace("/lfs/objects/", "/../elsewhere/objects/");
  expect([statSync(file).mode & 0o060, statSync(dirname(file)).mode & 0o2070]).toEqual([0o060, 0o2070]);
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

test("moves in one commit are converted for where they end, and a folder's own attributes go with it", async () => {
  const git = lfsRepository(
    { "a.png": A, "own/c.gif": LARGE },
    { "b.bin": B, "own/.gitattributes": TRACK_ALL },
  );
  const { web } = await serve(git);
  const changes = [
    { from: "a.png", path: "a.bin" },
    { from: "b.bin", path: "a.png" },
    { from: "own", path: "moved" },
  ];
  expect((await api(web, "POST", "commits", { base: git.head, changes })).status).toBe(200);
  expect([storedBytes(git, "a.bin"), git.read("a.png"), git.read("moved/c.gif")]).toEqual([
    A,
    pointerTo(B),
    pointerTo(LARGE),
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

test("uploads, API writes and saves get the line ends that git would give them", async () => {
  const { git, web } = await serve({
    ".gitattributes": "* text=auto\n*.csv text\n*.bat eol=crlf\n*.dat binary\nStrict.md text\n",
    "Strict.md": "one\r\n",
    "Kept.md": "one\r\n",
  });
  const files = {
    "a.csv": "a\r\r\nb\r\n",
    "a.bat": "a\r\n",
    "a.dat": "a\r\n",
    "a.txt": "a\r\n",
    "a.bin": "\0\r\n",
  };
  await web.upload("", files);
  await api(web, "PUT", "files/b.csv", { content: "b\r\n" });
  for (const page of ["Strict", "Kept"]) await web.edit(page, "one\ntwo\n");
  await move(web, "a.dat", "c.csv");
  const paths = ["a.csv", "a.bat", "a.txt", "a.bin", "b.csv", "c.csv", "Strict.md", "Kept.md"];
  expect(paths.map((path) => git.read(path))).toEqual([
    "a\r\nb\n",
    "a\n",
    "a\n",
    "\0\r\n",
    "b\n",
    "a\n",
    "one\ntwo\n",
    "one\r\ntwo\r\n",
  ]);

  const head = git.head;
  await web.upload("", { "a.csv": files["a.csv"] });
  expect([git.head, existsSync(join(git.path, "lfs"))]).toEqual([head, false]);
});
