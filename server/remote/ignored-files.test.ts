import { mkdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { barewiki } from "../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { serve } from "../../e2e/support/serve.ts";
import { textOnDisk, writeFiles } from "../../e2e/support/work-tree.ts";

const PRIVATE = {
  todo: "only copy",
  "private/diary.md": "only copy",
  "deep/er/cache/a/b.txt": "only copy",
  "mixed/local.log": "only copy",
  "vendor/lib/Notes.md": "only copy",
};

/** A work tree with ignored files, ignored folders, and an ignored repository inside it. */
async function notes() {
  const host = Git.with({
    "Home.md": "home\n",
    "mixed/Page.md": "page\n",
    "plain/Page.md": "page\n",
    ".gitignore": "todo\nprivate/\ncache/\n*.log\nvendor/\nlink\ncaf*\n",
  });
  const git = Git.clone(host.path);
  writeFiles(git.path, PRIVATE);
  git.run("init", "-q", "vendor/lib");
  const expectUntouched = () => {
    for (const [path, text] of Object.entries(PRIVATE)) expect(textOnDisk(git.path, path), path).toBe(text);
    expect([git.commitCount, git.run("status", "--porcelain")]).toEqual([1, ""]);
  };
  return { ...(await serve(git)), host, expectUntouched };
}

test("a save, an upload or a move that would destroy an ignored file is refused, and names it", async () => {
  const { web, expectUntouched } = await notes();
  const attempts = [
    ["todo", () => web.edit("todo/Monday", "typed")],
    ["private/diary.md", () => web.edit("private/diary", "typed")],
    ["private/diary.md", () => web.upload("", { private: "bytes" })],
    ["deep/er/cache/a/b.txt", () => web.upload("", { deep: "bytes" })],
    ["deep/er/cache/a/b.txt", () => web.edit("deep/er/cache/a/b.txt/Page", "typed")],
    ["vendor/lib", () => web.upload("", { vendor: "bytes" })],
    ["vendor/lib", () => web.edit("vendor/lib/Notes", "typed")],
    ["vendor/lib", () => web.edit("vendor/lib/New", "typed")],
    ["todo", () => web.post("/-/move/Home", { to: "todo/Home" })],
  ];
  for (const [named, attempt] of attempts) {
    const answer = await attempt();
    expect([answer.status, answer.text()]).toEqual([409, expect.stringContaining(`“${named}”`)]);
  }
  expect((await web.edit("todo/Monday", "typed")).fields.content).toBe("typed");
  expectUntouched();
});

test("an ignored symlink is neither replaced nor followed", async () => {
  const { git, web } = await notes();
  const elsewhere = temporaryFolder();
  symlinkSync(elsewhere, join(git.path, "link"));
  expect((await web.edit("link/Page", "typed")).status).toBe(409);
  expect([readlinkSync(join(git.path, "link")), textOnDisk(elsewhere, "Page.md")]).toEqual([elsewhere, null]);
});

test("a new page beside ignored files, and a file in place of an empty folder, are saved", async () => {
  const { git, web } = await notes();
  mkdirSync(join(git.path, "empty/inner"), { recursive: true });
  await web.edit("private/Shared", "typed");
  await web.upload("", { empty: "bytes" });
  await web.post("/-/move/mixed/Page", { to: "Moved" });
  const paths = ["private/Shared.md", "empty", "Moved.md", "private/diary.md", "mixed/local.log"];
  expect(paths.map((path) => textOnDisk(git.path, path))).toEqual([
    "typed",
    "bytes",
    "page\n",
    "only copy",
    "only copy",
  ]);
});

test("an edit that git was told to overlook is not overwritten", async () => {
  const { git, web } = await notes();
  git.run("update-index", "--assume-unchanged", "Home.md");
  git.run("update-index", "--skip-worktree", "plain/Page.md");
  writeFiles(git.path, { "Home.md": "by hand", "plain/Page.md": "by hand" });
  for (const page of ["Home", "plain/Page"]) {
    expect((await web.edit(page, "typed")).status).toBe(409);
    expect(textOnDisk(git.path, `${page}.md`)).toBe("by hand");
  }
});

test("a sync that would destroy an ignored file fails by its name, whatever the name's encoding", async () => {
  const { git, host, expectUntouched } = await notes();
  const sync = () => barewiki(["sync", "--data", git.path]);
  barewiki(["remote", "add", host.path, "--data", git.path]);
  host.commit({ "mixed/Page.md": null, mixed: "now a file" });
  expect(sync()).toMatchObject({ status: 1, stderr: expect.stringContaining("“mixed/local.log”") });

  const latin1 = Buffer.concat([Buffer.from(git.path), Buffer.from("/café", "latin1")]);
  writeFileSync(latin1, "only copy");
  const blob = host.run("rev-parse", "HEAD:mixed");
  const listing = `${host.run("ls-tree", "HEAD")}\n100644 blob ${blob}\tcafé\n`;
  const tree = host.bytes(["mktree"], Buffer.from(listing, "latin1")).toString().trim();
  host.run("update-ref", "HEAD", host.run("commit-tree", "-p", "HEAD", "-m", "Add", tree));
  expect(sync()).toMatchObject({ status: 1, stderr: expect.stringContaining("“café”") });
  expect(readFileSync(latin1, "utf8")).toBe("only copy");
  expectUntouched();
});
