import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { Git, temporaryFolder } from "../../../e2e/support/git.ts";
import {
  lfsRepository,
  lfsTest,
  objectFile,
  picture,
  pointerTo,
  writeFileIn,
} from "../../../e2e/support/lfs.ts";
import { AUTHOR, editPage, moveEntry, openWiki } from "../../../e2e/support/wiki.ts";
import { changeFiles } from "../changes/change-files.ts";
import { uploadFiles } from "../changes/upload.ts";

const A = picture();
const B = picture();
const LARGE = picture(600_000);
const TRACK_ALL = "* filter=lfs -text\n.gitattributes !filter\n";

const storedBytes = (git, path) => git.bytes(["cat-file", "blob", `HEAD:${path}`]);

/** `files` maps each name to its content. */
function upload(wiki, folder, files) {
  const received = temporaryFolder();
  const uploads = Object.entries(files).map(([name, content]) => {
    writeFileIn(received, name, content);
    return { name, file: join(received, name), size: Buffer.byteLength(content) };
  });
  return uploadFiles(wiki, { author: AUTHOR }, folder, uploads);
}

test("uploads and API writes become pointers by nested files, macros, files above the folder and info/attributes", async () => {
  const git = Git.with({
    ".gitattributes": "[attr]big filter=lfs -text\ndocs/**/*.png big\n",
    "docs/icons/.gitattributes": "*.png -filter\n",
  });
  writeFileIn(git.path, "info/attributes", "*.pdf filter=lfs\n");
  const { wiki } = await openWiki(git, { subdir: "docs" });
  await upload(wiki, "new", { "a.png": A, "empty.png": "", "a.pdf": "%PDF\r\n", "a.gif": "GIF" });
  await upload(wiki, "new", { "a.png": LARGE });
  await upload(wiki, "icons", { "a.png": A });
  await changeFiles(wiki, {
    author: AUTHOR,
    changes: [{ path: "b.png", content: B.toString("base64"), encoding: "base64" }],
  });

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
  const { git, wiki } = await openWiki(lfsRepository());
  await upload(wiki, "", { "a.png": A });
  expect(git.read("a.png")).toBe(git.bytes(["lfs", "pointer", `--file=${objectFile(git, A)}`]).toString());
  expect(git.run("lfs", "fsck")).toContain("OK");
});

test("a file that was committed before it was tracked is not uploaded a second time", async () => {
  const { git, wiki } = await openWiki(lfsRepository({}, { "a.png": A }));
  await upload(wiki, "", { "a.png": A });
  expect(git.commitCount).toBe(1);
});

test("an attributes file that the repository lacks stops no save", async () => {
  const git = lfsRepository();
  const blob = git.run("rev-parse", "HEAD:.gitattributes");
  rmSync(join(git.path, "objects", blob.slice(0, 2), blob.slice(2)));
  const { wiki } = await openWiki(git);
  await editPage(wiki, "Home", "edited");
  expect(git.read("Home.md")).toBe("edited");
});

test("lfs.storage and core.sharedRepository are honoured", async () => {
  const git = lfsRepository();
  git.run("config", "lfs.storage", "../elsewhere");
  git.run("config", "core.sharedRepository", "group");
  const { wiki } = await openWiki(git);
  await upload(wiki, "", { "a.png": A });
  const file = objectFile(git, A).replace("/lfs/objects/", "/../elsewhere/objects/");
  expect([statSync(file).mode & 0o060, statSync(dirname(file)).mode & 0o2070]).toEqual([0o060, 0o2070]);
});

test("moves in one commit are converted for where they end, and a folder's own attributes go with it", async () => {
  const git = lfsRepository(
    { "a.png": A, "own/c.gif": LARGE },
    { "b.bin": B, "own/.gitattributes": TRACK_ALL },
  );
  const { wiki } = await openWiki(git);
  const changes = [
    { from: "a.png", path: "a.bin" },
    { from: "b.bin", path: "a.png" },
    { from: "own", path: "moved" },
  ];
  const { commit } = await changeFiles(wiki, { author: AUTHOR, base: git.head, changes });
  expect(commit).toBe(git.head);
  expect([storedBytes(git, "a.bin"), git.read("a.png"), git.read("moved/c.gif")]).toEqual([
    A,
    pointerTo(B),
    pointerTo(LARGE),
  ]);
});

test("uploads, API writes and saves get the line ends that git would give them", async () => {
  const { git, wiki } = await openWiki({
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
  await upload(wiki, "", files);
  await changeFiles(wiki, { author: AUTHOR, changes: [{ path: "b.csv", content: "b\r\n" }] });
  for (const page of ["Strict", "Kept"]) await editPage(wiki, page, "one\ntwo\n");
  await moveEntry(wiki, "a.dat", "c.csv");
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
  await upload(wiki, "", { "a.csv": files["a.csv"] });
  expect([git.head, existsSync(join(git.path, "lfs"))]).toEqual([head, false]);
});
