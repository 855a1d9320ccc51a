import { execFile } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { barewiki, startServer } from "../../e2e/support/command.ts";
import { GIT_ENV, Git, temporaryFolder } from "../../e2e/support/git.ts";
import {
  commitLarge,
  lfsDecoy,
  lfsRepository,
  lfsTest,
  objectFile,
  pathWithoutLfs,
  picture,
  pointerTo,
  TRACK_PNG,
  writeFileIn,
} from "../../e2e/support/lfs.ts";
import { privateHost } from "../../e2e/support/private-host.ts";
import { serve } from "../../e2e/support/serve.ts";

const [A, B, OLD] = [picture(), picture(), picture()];
const BIN = join(import.meta.dirname, "../../dist/server/cli/main.js");
const noLfs = () => ({ env: { PATH: pathWithoutLfs() } });
const newFolder = () => join(temporaryFolder(), "new");

function withHistory() {
  const git = lfsRepository({ "a.png": OLD });
  commitLarge(git, { "a.png": A });
  commitLarge(git, { "b.png": B }, { branch: "other" });
  return git;
}

function held(data, contents) {
  const git = new Git(join(data, "main.git"));
  return contents.map((bytes) => existsSync(objectFile(git, bytes)));
}

test("a local import and its backup carry every version's object and no stray one, without git-lfs", async () => {
  const [source, stray, data, copy] = [withHistory(), picture(), newFolder(), newFolder()];
  writeFileIn("/", objectFile(source, stray), stray);
  expect(barewiki(["import", source.path, "--data", data], noLfs()).status).toBe(0);
  expect(barewiki(["backup", "--data", data, "--out", copy], noLfs()).status).toBe(0);
  expect(held(copy, [A, OLD, B, stray])).toEqual([true, true, true, false]);

  const server = await startServer(["serve", "--data", copy], noLfs());
  try {
    await server.web.upload("", { "c.png": stray });
    expect([(await server.web.get("/a.png")).bytes, (await server.web.get("/c.png")).bytes]).toEqual([
      A,
      stray,
    ]);
    expect(held(copy, [stray])).toEqual([true]);
  } finally {
    await server.stop();
  }
});

test("a backup holds its objects even if the user keeps those of all repositories in one place", () => {
  const [git, shared, copy] = [lfsRepository({ "a.png": A }), newFolder(), newFolder()];
  renameSync(join(git.path, "lfs"), shared);
  writeFileSync(`${shared}.config`, `[lfs]\nstorage = ${shared}\n`);
  barewiki(["backup", "--data", git.path, "--out", copy], { env: { GIT_CONFIG_GLOBAL: `${shared}.config` } });
  expect(held(copy, [A])).toEqual([true]);
});

test("an import names the files whose objects are missing or damaged, and takes the rest", () => {
  const [source, data] = [withHistory(), newFolder()];
  rmSync(objectFile(source, A));
  writeFileSync(objectFile(source, B), picture());
  const { status, stderr } = barewiki(["import", source.path, "--data", data]);
  expect([status, stderr.includes("“a.png”"), stderr.includes("“b.png”")]).toEqual([0, true, true]);
  expect(held(data, [A, B, OLD])).toEqual([false, false, true]);
});

lfsTest("an import over HTTP fetches every branch's objects, whatever .lfsconfig it finds", async () => {
  const [source, data, decoy] = [withHistory(), newFolder(), await lfsDecoy()];
  source.commit({ ".lfsconfig": decoy.lfsconfig });
  const { web } = await serve(source);
  const cwd = Git.clone(source.path).path;
  const command = [BIN, "import", `${web.url}-/git/main.git`, "--data", data];
  await promisify(execFile)(process.execPath, command, { cwd, env: GIT_ENV });
  expect([held(data, [A, OLD, B]), decoy.requests]).toEqual([[true, true, true], []]);
});

lfsTest("an import keeps the pages of a host whose LFS fails, and says so", async () => {
  const [source, data] = [withHistory(), newFolder()];
  const { address } = await privateHost(source, (_login, req) => !req.url.includes("/info/lfs/"));
  const command = [BIN, "import", `http://${address}/wiki.git`, "--data", data];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, command, { env: GIT_ENV });
  expect([stdout, stderr]).toEqual([
    expect.stringContaining("Imported"),
    expect.stringContaining("Git LFS could not be fetched"),
  ]);
});

test("an import over HTTP names git-lfs if it needs it, and only then", async () => {
  for (const [source, expected] of [
    [withHistory(), /needs the git-lfs program/],
    [Git.with({ "Home.md": "" }), /Imported/],
  ]) {
    const server = await startServer(["serve", source.path]);
    const { stdout, stderr } = barewiki(
      ["import", `${server.url}-/git/main.git`, "--data", newFolder()],
      noLfs(),
    );
    await server.stop();
    expect(stdout + stderr).toMatch(expected);
  }
});

test("a plain folder is imported as its .gitattributes say", () => {
  const [source, data] = [temporaryFolder(), newFolder()];
  const files = {
    ".gitattributes": TRACK_PNG,
    "d/.gitattributes": "*.csv text",
    "d/a.png": A,
    "b.png": pointerTo(B),
    "d/a.csv": "a\r\n",
    "a.csv": "a\r\n",
  };
  for (const [path, bytes] of Object.entries(files)) writeFileIn(source, path, bytes);
  expect(barewiki(["import", source, "--data", data]).stderr).toMatch(
    /missing from the source for “b.png”, so/,
  );
  const git = new Git(join(data, "main.git"));
  expect(["d/a.png", "d/a.csv", "a.csv"].map((path) => git.read(path))).toEqual([
    pointerTo(A),
    "a\n",
    "a\r\n",
  ]);
  expect(held(data, [A])).toEqual([true]);
});

test("an export holds the real files, and names those that it had to leave out", () => {
  const [git, out] = [lfsRepository({ "a.png": A, "b.png": B }), newFolder()];
  rmSync(objectFile(git, B));
  const { status, stderr } = barewiki(["export", git.path, "--out", out], noLfs());
  expect([status, stderr]).toEqual([0, expect.stringContaining("“b.png”")]);
  expect([readFileSync(join(out, "a.png")), existsSync(join(out, "b.png"))]).toEqual([A, false]);
});
