import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { onTestFinished, test } from "vitest";
import { findProgram } from "../../scripts/programs.js";
import { Git, temporaryFolder } from "./git.ts";

/** A test that needs the git-lfs program. Without it, the test is skipped and says why. */
export function lfsTest(name, body) {
  test(name, (context) => {
    context.skip(!findProgram("git-lfs"), "git-lfs is not installed");
    return body(context);
  });
}

/** What `git lfs track "*.png"` writes. */
export const TRACK_PNG = "*.png filter=lfs diff=lfs merge=lfs -text\n";

/** Arguments for `git clone` that do what `git lfs install` does. */
export const LFS_FILTER = [
  "-c",
  "filter.lfs.process=git-lfs filter-process",
  "-c",
  "filter.lfs.required=true",
];

const PNG_SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");

/** Random bytes that start as a PNG file does. */
export const picture = (size = 3000) =>
  Buffer.concat([PNG_SIGNATURE, randomBytes(size - PNG_SIGNATURE.length)]);

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

export const pointerTo = (bytes) =>
  `version https://git-lfs.github.com/spec/v1\noid sha256:${sha256(bytes)}\nsize ${Buffer.byteLength(bytes)}\n`;

/** Where git-lfs keeps this content in a repository. */
export function objectFile(git, bytes) {
  const oid = sha256(bytes);
  const gitDir = git.run("rev-parse", "--absolute-git-dir");
  return join(gitDir, "lfs", "objects", oid.slice(0, 2), oid.slice(2, 4), oid);
}

export function writeFileIn(folder, path, bytes) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), bytes);
}

export const readFileIn = (git, path) => readFileSync(join(git.path, path));

/** Commits pointers to these files and stores their objects, without the git-lfs program. */
export function commitLarge(git, files, options = {}) {
  for (const bytes of Object.values(files)) writeFileIn("/", objectFile(git, bytes), bytes);
  const pointers = Object.entries(files).map(([path, bytes]) => [path, pointerTo(bytes)]);
  return git.commit(Object.fromEntries(pointers), options);
}

/** A bare repository whose PNG files are in LFS, with `large` stored in LFS and `others` in git. */
export function lfsRepository(large = {}, others = {}) {
  const git = Git.with({ ".gitattributes": TRACK_PNG, "Home.md": "![](a.png)\n", ...others });
  if (Object.keys(large).length > 0) commitLarge(git, large);
  return git;
}

/** Clones with the real git-lfs, without blocking this process. Throws if that fails. */
export async function cloneWithLfs(url) {
  const folder = new Git(temporaryFolder());
  const { ok, stderr } = await folder.remote("clone", "-q", ...LFS_FILTER, url, "clone");
  if (!ok) throw new Error(stderr);
  return new Git(join(folder.path, "clone"));
}

/** A PATH that has git and no git-lfs. */
export function pathWithoutLfs() {
  const folder = temporaryFolder();
  for (const name of ["git", "sh", "cat"]) symlinkSync(findProgram(name), join(folder, name));
  return folder;
}

/** Starts a server on loopback that records each request, and returns an `.lfsconfig` that points to it. */
export async function lfsDecoy() {
  const requests = [];
  const server = createServer((req, res) => {
    requests.push(req.url);
    res.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
  });
  const url = `http://127.0.0.1:${server.address().port}/lfs`;
  const lfsconfig = `[lfs]
url = ${url}
pushurl = ${url}
fetchexclude = *
[remote "barewiki-transfer"]
lfsurl = ${url}
`;
  return { requests, lfsconfig };
}
