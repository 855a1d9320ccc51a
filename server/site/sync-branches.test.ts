import { expect, test } from "vitest";
import { Git } from "../../e2e/support/git.ts";
import { numberedLines } from "../../e2e/support/random.ts";
import { contents, manualNode } from "../../e2e/support/sync.ts";
import { followRemote } from "./sync-remote.ts";

const follow = async ({ site }) =>
  followRemote(site.accounts.remotes, site.wiki, await site.accounts.remotes.get("main", "origin"));

function squash(host, files) {
  host.commit(files, { message: "Squashed" });
  host.run("branch", "-D", "edits");
}

test.each([
  [
    "that the host has too, checked out in a clone",
    (host) => {
      host.run("branch", "docs");
      return Git.clone(host.path, "--bare", "--single-branch", "--branch", "docs");
    },
  ],
  [
    "that the host lacks",
    (host) => {
      const git = Git.clone(host.path, "--bare");
      git.run("branch", "docs");
      return git;
    },
  ],
])("a wiki on a side branch %s is never pushed to the host's main branch", async (_, clone) => {
  const host = Git.with({ "Home.md": "home" });
  const git = clone(host);
  git.commit({ "Unreleased.md": "new" }, { branch: "docs" });
  await manualNode(host, {}, { branch: "docs" }, git);
  expect([host.files("main"), host.files("docs")]).toEqual([["Home.md"], ["Home.md", "Unreleased.md"]]);
});

test("what either side undoes after a request was squashed stays undone", async () => {
  const lines = numberedLines(9);
  const host = Git.with({ "Day.md": `Monday\n${lines}` });
  const { git, sync } = await manualNode(host, { pushBranch: "edits" });
  const offer = { "Day.md": `Friday\n${lines}`, "Oops.md": "oops", "Draft.md": "draft", "Rejected.md": "no" };
  git.commit(offer);
  await sync();

  host.commit({ "Day.md": `Monday\n${lines}theirs\n` });
  squash(host, { ...offer, "Day.md": `Friday\n${lines}theirs\n` });
  host.commit({ "Rejected.md": null });
  git.commit({ "Day.md": `Monday\n${lines}`, "Oops.md": null, "Final.md": { from: "Draft.md" } });
  const expected = { "Day.md": `Monday\n${lines}theirs\n`, "Final.md": "draft" };
  expect([await sync(), contents(git), contents(host, "edits")]).toEqual([null, expected, expected]);
});

test.each([
  ["redacted", { "Keys.md": "key REMOVED\n" }],
  ["taken out", { "Other.md": "other\n" }],
])("a secret from a squashed request that the host has %s does not go back to it", async (_, rewritten) => {
  const host = Git.with({ "Home.md": "home" });
  const first = host.head;
  const wiki = await manualNode(host, { pushBranch: "edits" });
  wiki.git.commit({ "Keys.md": "key hunter2\n" });
  await wiki.sync();
  squash(host, { "Keys.md": "key hunter2\n" });
  await wiki.sync();

  host.commit(rewritten, { parents: [first] });
  expect(await wiki.sync()).toContain("paused");
  expect(await follow(wiki)).toContain("Unpushed commits kept: 0");
  expect([await wiki.sync(), contents(wiki.git)]).toEqual([null, { "Home.md": "home", ...rewritten }]);
  expect(host.run("log", "--all", "-S", "hunter2")).toBe("");
});

test("an unpushed page whose name the new history has is set aside, and not pushed under another name", async () => {
  const host = Git.with({ "Home.md": "home" });
  const first = host.head;
  host.commit({ "Old.md": "old" });
  const wiki = await manualNode(host);
  wiki.git.commit({ "Keys.md": "hunter2\n" });
  host.commit({ "Keys.md": "REMOVED\n" }, { parents: [first], message: "Rewritten" });
  await wiki.sync();
  expect(await follow(wiki)).toMatch(/kept: 0.*“Keys.md”.*suggestion/);
  expect([await wiki.sync(), host.run("log", "--all", "-S", "hunter2")]).toEqual([null, ""]);
});

test("the address of a rewritten host can't be changed until someone has decided", async () => {
  const host = Git.with({ "Home.md": "home" });
  host.commit({ "Keys.md": "hunter2" });
  const { site, sync } = await manualNode(host);
  host.run("update-ref", "refs/heads/main", "main~1");
  await sync();
  await expect(site.accounts.remotes.set("main", "origin", { url: `file://${host.path}` })).rejects.toThrow(
    "was rewritten",
  );
});

test("keeping both files does not drop a text that was typed beside the button", async () => {
  const host = Git.with({ "Home.md": "home" });
  const { git, sync, conflict } = await manualNode(host);
  host.commit({ "Both.md": "theirs\n" });
  git.commit({ "Both.md": "ours\n" });
  await sync();
  const screen = await conflict("Both.md");
  expect(await screen.submit({ keep: "both", content: "typed\n" })).toMatchObject({
    status: 409,
    fields: { content: "typed\n" },
  });
  expect([(await screen.submit({ keep: "both" })).status, git.read("Both-2.md")]).toEqual([303, "ours\n"]);
});
