import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { serve } from "../../e2e/support/serve.ts";
import { pushFiles, textOnDisk, writeFiles } from "../../e2e/support/work-tree.ts";

const FILES = { "Home.md": "home\n", "mixed/Page.md": "page\n", ".gitignore": "todo\nprivate/\n*.log\n" };
const source = () => Git.with(FILES).path;

test("a push that would destroy an ignored file is refused, and names it", async () => {
  const git = Git.clone(source());
  const ignored = {
    todo: "mine",
    "private/diary.md": "mine",
    "private/lib/a": "mine",
    "mixed/a.log": "mine",
  };
  writeFiles(git.path, ignored);
  git.run("init", "-q", "private/lib");
  const { web } = await serve(git);
  for (const [named, files] of [
    ["private/diary.md", { "private/diary.md": "pushed" }],
    ["private/lib", { "private/lib/a": "pushed" }],
    ["todo", { "todo/Monday.md": "pushed" }],
    ["mixed/a.log", { "mixed/Page.md": null, mixed: "pushed" }],
  ]) {
    expect(await pushFiles(web, files)).toMatchObject({
      ok: false,
      stderr: expect.stringContaining(`Refused: “${named}”`),
    });
  }
  for (const path of Object.keys(ignored)) expect(textOnDisk(git.path, path)).toBe("mine");
  expect([git.commitCount, git.run("status", "--porcelain")]).toEqual([1, ""]);
});

test("a push updates its own files, leaves other work alone, and is refused over uncommitted work", async () => {
  const git = Git.clone(source());
  writeFiles(git.path, { "Home.md": "by hand" });
  const { web } = await serve(git);
  expect((await pushFiles(web, { "mixed/Page.md": null, mixed: "a file" })).ok).toBe(true);
  expect((await pushFiles(web, { "Home.md": "pushed" })).stderr).toContain("“Home.md” has uncommitted");
  expect([textOnDisk(git.path, "mixed"), git.run("status", "--porcelain")]).toEqual(["a file", " M Home.md"]);
});

test("a push that a save has overtaken leaves the save in the work tree", async () => {
  const git = Git.clone(source());
  const { web } = await serve(git);
  const save = "env -u GIT_DIR sh -c 'cd .. && echo saved > Home.md && git commit -qam Save'";
  writeFiles(git.path, { ".git/hooks/update": `#!/bin/sh\n${save}\n` });
  chmodSync(join(git.path, ".git/hooks/update"), 0o755);
  expect((await pushFiles(web, { "New.md": "pushed" })).stderr).toContain("changed during the push");
  expect([textOnDisk(git.path, "Home.md"), git.run("status", "--porcelain")]).toEqual(["saved\n", ""]);
});

test("a push reaches a work tree whose git directory is elsewhere, and a linked one", async () => {
  const gitDir = join(temporaryFolder(), "git");
  const apart = Git.clone(source(), `--separate-git-dir=${gitDir}`);
  const linked = new Git(join(temporaryFolder(), "linked"));
  const bare = Git.with(FILES);
  bare.run("worktree", "add", "-q", linked.path, "main");
  for (const [served, tree] of [
    [apart, apart],
    [bare, linked],
  ]) {
    expect((await pushFiles((await serve(served)).web, { "New.md": "pushed" })).ok).toBe(true);
    expect([textOnDisk(tree.path, "New.md"), tree.run("status", "--porcelain")]).toEqual(["pushed", ""]);
  }
  expect([existsSync(join(gitDir, "New.md")), readdirSync(join(gitDir, ".."))]).toEqual([false, ["git"]]);
});

test("a push does not bring back a work tree that was deleted", async () => {
  const git = Git.with(FILES);
  const linked = join(temporaryFolder(), "linked");
  git.run("worktree", "add", "-q", linked, "main");
  const { web } = await serve(git);
  rmSync(linked, { recursive: true });
  expect((await pushFiles(web, { "New.md": "pushed" })).ok).toBe(true);
  expect([git.read("New.md"), existsSync(linked)]).toEqual(["pushed", false]);
});
