import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeOldSiteDatabase } from "../../e2e/support/accounts.ts";
import { barewiki } from "../../e2e/support/command.ts";
import { Git } from "../../e2e/support/git.ts";
import { privateHost } from "../../e2e/support/private-host.ts";
import { serve } from "../../e2e/support/serve.ts";
import { contents, eventually, manualNode, setHook } from "../../e2e/support/sync.ts";
import { issueToken, member } from "../../e2e/support/team.ts";

const branches = (git) => git.lines("for-each-ref", "--format=%(refname:short)", "refs/heads");

/** A host whose default branch is master, and a clone of it whose only branch is main. */
function masterAndMain() {
  const host = Git.with({ "Home.md": "home" }, { branch: "master" });
  const git = Git.clone(host.path, "--bare");
  git.run("branch", "-m", "master", "main");
  git.commit({ "Ours.md": "ours" });
  return { host, git };
}

test("a new remote uses the host's default branch, keeps it, and follows its renaming", async () => {
  const { host, git } = masterAndMain();
  const { sync } = await manualNode(host, {}, {}, git);
  expect([branches(host), host.head]).toEqual([["master"], git.head]);

  host.run("branch", "next");
  host.run("symbolic-ref", "HEAD", "refs/heads/next");
  git.commit({ "Ours.md": "second" });
  await sync();
  expect([host.read("Ours.md", "master"), host.read("Ours.md", "next")]).toEqual(["second", "ours"]);

  host.run("branch", "-M", "master", "next");
  git.commit({ "Ours.md": "third" });
  expect([await sync(), branches(host), host.head]).toEqual([null, ["next"], git.head]);
});

test("a named branch goes before the default, and so does the side branch that a wiki is kept on", async () => {
  const { host, git } = masterAndMain();
  await manualNode(host, { branch: "docs" }, {}, git);
  expect([host.files("master"), host.files("docs")]).toEqual([["Home.md"], ["Home.md", "Ours.md"]]);

  const side = await manualNode(host, {}, { branch: "docs" });
  await side.web.edit("Side", "side");
  await side.sync();
  expect([host.files("master"), host.read("Side.md", "docs")]).toEqual([["Home.md"], "side"]);
});

test.each([
  ["keeps its branch", (host) => host.run("rev-parse", "main"), 0, "main"],
  ["notices a rewrite made meanwhile", (host) => host.head, 1, undefined],
])("a remote that version 0.1 had in step %s", async (_, tipOfMain, status, receiver) => {
  const { host, git } = masterAndMain();
  git.run("push", "-q", host.path, "main");
  git.run("update-ref", "refs/barewiki/remotes/origin/main", "main");
  host.run("update-ref", "refs/heads/main", tipOfMain(host));
  const data = join(git.path, "..");
  renameSync(git.path, join(data, "main.git"));
  await writeOldSiteDatabase(data, (sqlite) => {
    sqlite.run("INSERT INTO wikis (name, repo, subdir) VALUES ('main', 'main.git', '')");
    sqlite.run("INSERT INTO remotes VALUES ('main', 'origin', ?, NULL, 'both', 'hush')", host.path);
  });
  new Git(join(data, "main.git")).commit({ "New.md": "new" });
  expect(barewiki(["sync", "--data", data]).status).toBe(status);
  expect(branches(host).find((branch) => host.files(branch).includes("New.md"))).toBe(receiver);
});

test("unrelated histories are refused, with the advice to import", async () => {
  const [host, git] = [Git.with({ "Theirs.md": "" }, { branch: "master" }), Git.with({ "Ours.md": "" })];
  const { sync } = await manualNode(host, {}, {}, git);
  expect(await sync()).toMatch(/unrelated histories.*barewiki import/);
  expect([branches(host), host.files(), git.files()]).toEqual([["master"], ["Theirs.md"], ["Ours.md"]]);
});

test("with a push branch, edits are offered there until the protected branch has them", async () => {
  const host = Git.with({ "Page.md": "old" });
  setHook(host, "update", '[ "$1" != refs/heads/main ]');
  const { git, sync } = await manualNode(host, { pushBranch: "edits" });
  expect(branches(host)).toEqual(["main"]);

  git.commit({ "Page.md": "first" });
  host.commit({ "Theirs.md": "theirs" });
  expect([await sync(), host.run("rev-parse", "edits"), host.read("Page.md")]).toEqual([
    null,
    git.head,
    "old",
  ]);
  host.commit({ "Review.md": "fix" }, { branch: "edits" });
  await sync();
  expect(git.files()).toEqual(["Page.md", "Review.md", "Theirs.md"]);

  const squash = (files) => {
    host.commit(files, { message: "Squashed" });
    host.run("branch", "-D", "edits");
  };
  squash({ "Page.md": "first", "Review.md": "fix" });
  git.commit({ "Page.md": "second" });
  expect([await sync(), host.read("Page.md", "edits")]).toEqual([null, "second"]);
  squash({ "Page.md": "second" });
  expect([await sync(), branches(host), contents(git)]).toEqual([null, ["main"], contents(host)]);
});

test("a paused remote neither fetches nor pushes, and catches up when it is resumed", async () => {
  const host = Git.with({ "Page.md": "old" });
  const { git, web } = await serve(Git.clone(host.path, "--bare"));
  const run = (...args) => barewiki([...args, "--data", git.path]);
  run("remote", "add", host.path, "--push-branch", "edits");
  run("remote", "set", "origin", "--push-branch", "");
  run("remote", "pause", "origin");
  await web.edit("Ours", "ours");
  host.commit({ "Theirs.md": "theirs" });
  await web.post("/-/settings", { do: "sync" });
  expect([git.files(), host.files()]).toEqual([
    ["Ours.md", "Page.md"],
    ["Page.md", "Theirs.md"],
  ]);
  expect((await web.get("/-/health")).json.sync).toMatchObject([{ state: "paused" }]);
  run("remote", "resume", "origin");
  await eventually(() => host.files()).toEqual(["Ours.md", "Page.md", "Theirs.md"]);
});

test("a hook's refusal is shown in its own words to writers, and in the health check to those who may read", async () => {
  const host = Git.with({ "Page.md": "old" });
  const server = await privateHost(host, (login) => login === "jo:s3cret");
  setHook(
    host,
    "pre-receive",
    "printf '\\033[31mTicket not found\\033[0m\\nnon-fast-forward s3cret <b>\\n'; exit 1",
  );
  const wiki = await manualNode(host, { url: `http://jo:s3cret@${server.address}/wiki.git` });
  const [writer, reader] = [await member(wiki, "will", "write"), await member(wiki, "rita", "read")];
  await writer.edit("Page", "new");
  const words = "The host refused the push. It says: “Ticket not found non-fast-forward *** <b>”";
  expect(await wiki.sync()).toContain(words);
  expect((await writer.get("/Page")).text(".banner")).toContain(words);
  expect((await reader.get("/Page")).all(".banner")).toEqual([]);

  const trouble = { state: "failing", since: expect.any(String) };
  const stranger = await wiki.web.get("/-/health");
  expect([stranger.status, stranger.json]).toEqual([200, { status: "ok", sync: [trouble] }]);
  const monitor = await wiki.web.get("/-/health", {
    authorization: `Bearer ${await issueToken(wiki, "rita", true)}`,
  });
  expect(monitor.json.sync).toEqual([{ ...trouble, wiki: "main", remote: "origin", message: words }]);

  rmSync(join(host.path, "hooks/pre-receive"));
  await wiki.sync();
  expect([(await reader.get("/-/health")).json, host.read("Page.md")]).toEqual([{ status: "ok" }, "new"]);
});

test("writers hear of an outage only once it lasts, and not where the remote is", async () => {
  const host = Git.with({ "Page.md": "old" });
  const wiki = await manualNode(host);
  const writer = await member(wiki, "will", "write");
  renameSync(host.path, `${host.path}.away`);
  await wiki.sync();
  expect([(await writer.get("/Page")).all(".banner"), (await writer.get("/-/health")).json]).toEqual([
    [],
    { status: "ok" },
  ]);
  for (let more = 0; more < 3; more++) await wiki.sync();
  const told = (await writer.get("/Page")).text(".banner") + (await writer.get("/-/health")).body;
  expect([told.match(/no repository at that address/g).length, told.includes(host.path)]).toEqual([2, false]);
});

test("a wiki in a folder gives a host nothing from outside it", async () => {
  const git = Git.with({ "docs/Home.md": "home", "src/main.c": "code" });
  const host = Git.init();
  const { web, sync } = await manualNode(host, {}, { subdir: "docs" }, git);
  expect([await sync(), host.run("count-objects")]).toEqual([
    expect.stringContaining("outside that folder"),
    expect.stringMatching(/^0 objects/),
  ]);

  git.run("push", "-q", host.path, "main");
  host.commit({ "src/main.c": "their code" });
  await web.edit("Home", "edited");
  expect([await sync(), host.read("docs/Home.md")]).toEqual([null, "edited"]);

  git.commit({ "src/secret.c": "private" });
  git.commit({ "src/secret.c": null, "docs/Home.md": "again" });
  host.commit({ "docs/Theirs.md": "theirs" });
  expect([await sync(), host.read("docs/Home.md")]).toEqual([
    expect.stringContaining("Nothing was pushed"),
    "edited",
  ]);
  expect(git.read("docs/Theirs.md")).toBe("theirs");
});

test("a wiki in a folder can start a branch from code that the host has, and its edits stay in the folder", async () => {
  const host = Git.with({ "docs/Home.md": "home", "docs/Page.md": "a page", "src/main.c": "code" });
  const { git, sync, conflicts } = await manualNode(host, { branch: "wiki" }, { subdir: "docs" });
  expect([await sync(), branches(host)]).toEqual([null, ["main", "wiki"]]);
  host.commit({ "src/Page.md": { from: "docs/Page.md" } }, { branch: "wiki" });
  git.commit({ "docs/Page.md": "edited" });
  await sync();
  expect(await conflicts()).toEqual(["Page.md"]);
});
