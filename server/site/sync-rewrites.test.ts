import { join } from "node:path";
import { expect, test } from "vitest";
import { barewiki } from "../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { numberedLines } from "../../e2e/support/random.ts";
import { serve } from "../../e2e/support/serve.ts";
import { contents, manualNode } from "../../e2e/support/sync.ts";
import { member } from "../../e2e/support/team.ts";
import { pushCommit } from "../remote/transfer.ts";

const TEXT = numberedLines(9);
const WITH_SECRET = TEXT.replace("line 5", "hunter2");
const PURGED = TEXT.replace("line 5", "xxx");
const ADDING = { message: "Add the key", time: 1_700_001_000 };
const LATER = { message: "Later", time: 1_700_002_000 };
const SUE = { author: "Sue <sue@example.com>" };

const hasSecret = (git) => git.run("log", "-p", "-m", "--branches").includes("hunter2");
const getOrigin = ({ site }) => site.accounts.remotes.get("main", "origin");
const follow = (web) => web.post("/-/settings", { do: "followRemote", remote: "origin" });

/** A host with a secret, and a function that rewrites it as a filter would. */
function leakyHost() {
  const host = Git.with({ "Keys.md": TEXT });
  const root = host.head;
  host.commit({ "Keys.md": WITH_SECRET, "key.bin": "\0hunter2" }, ADDING);
  host.commit({ "Later.md": "later" }, LATER);
  const purge = (git = host) => {
    git.commit({ "Keys.md": PURGED }, { ...ADDING, parents: [root] });
    return git.commit({ "Later.md": "later" }, LATER);
  };
  return { host, root, purge };
}

test("a rewritten host pauses the sync, and an admin follows it with the unpushed edits", async () => {
  const { host, purge } = leakyHost();
  const wiki = await manualNode(host);
  const { git, sync } = wiki;
  git.commit({ "Keys.md": WITH_SECRET.replace("line 1", "unpushed") }, SUE);
  git.commit({ "Moved.md": { from: "Keys.md" }, "moved.bin": { from: "key.bin" } }, SUE);
  purge();
  const theirs = host.commit({ "Keys.md": PURGED.replace("line 9", "since") });
  expect(await sync()).toMatch(/paused.*was rewritten.*remote follow origin/);
  expect(host.head).toBe(theirs);

  const [writer, admin] = [await member(wiki, "will", "write"), await member(wiki, "ada", "admin")];
  expect((await writer.get("/Later")).text(".banner")).toMatch(/paused.*was rewritten/);
  expect((await follow(writer)).status).toBe(403);
  await admin.post("/-/settings", { do: "resumeRemote", remote: "origin" });
  expect(await sync()).toContain("was rewritten");

  expect((await follow(admin)).text(".notice.info")).toContain("dropped: 2. Unpushed commits kept: 2.");
  expect([host.head, hasSecret(host), hasSecret(git)]).toEqual([git.head, false, false]);
  expect(contents(host)).toEqual({
    "Later.md": "later",
    "Moved.md": PURGED.replace("line 1", "unpushed").replace("line 9", "since"),
  });
  expect(host.run("log", "-Sunpushed", "--format=%an")).toBe("Sue");
  expect((await writer.get("/Later")).all(".banner")).toEqual([]);
});

test("an unpushed change that clashes with the rewrite is kept, but not pushed", async () => {
  const { host, purge } = leakyHost();
  const { git, web, site, sync } = await manualNode(host);
  git.commit({ "Keys.md": WITH_SECRET.replace("hunter2", "hunter2b"), "key.bin": "\0hunter2!" }, SUE);
  git.commit({ "New.md": "ours" }, SUE);
  purge();
  await sync();
  const notice = (await follow(web)).text(".notice.info");
  expect([hasSecret(host), host.files()]).toEqual([false, ["Keys.md", "Later.md", "New.md"]]);
  const [suggestion] = site.wiki.suggestions.list();
  expect([suggestion.author.name, git.read("Keys.md", suggestion.commit.id)]).toEqual([
    "Sue",
    expect.stringContaining("hunter2b"),
  ]);
  expect(git.read("key.bin", /kept as commit (\w+)/.exec(notice)[1])).toBe("\0hunter2!");
});

test("a settlement does not carry the host's old text into the new history", async () => {
  const host = Git.with({ "A.md": TEXT, "B.md": "b" });
  const root = host.head;
  const { git, web, sync, conflict } = await manualNode(host);
  host.commit({ "A.md": WITH_SECRET.replace("line 1", "theirs"), "B.md": "theirs" }, ADDING);
  git.commit({ "A.md": TEXT.replace("line 1", "ours"), "B.md": "ours" });
  await sync();
  await (await conflict("A.md")).submit({ "keep-1": "ours" });
  await sync();
  host.commit({ "A.md": PURGED.replace("line 1", "theirs") }, { ...ADDING, parents: [root] });
  await sync();
  await follow(web);
  expect([hasSecret(host), hasSecret(git)]).toEqual([false, false]);
  expect(git.read("A.md")).toContain("ours");
});

test.each([
  ["set back", "both", (host, root) => host.run("update-ref", "refs/heads/main", root)],
  ["set back", "push", (host, root) => host.run("update-ref", "refs/heads/main", root)],
  ["emptied", "both", (host) => host.run("update-ref", "-d", "refs/heads/main")],
  ["begun again", "pull", (host) => host.commit({ "Keys.md": PURGED }, { parents: [] })],
])(
  "a host that was %s pauses a remote set to %s, even one that is added again",
  async (_, direction, rewrite) => {
    const { host, root } = leakyHost();
    const wiki = await manualNode(host, { direction });
    rewrite(host, root);
    expect(await wiki.sync()).toContain("paused");
    await wiki.site.accounts.remotes.remove("main", "origin");
    await wiki.site.accounts.remotes.add("main", "origin", { url: host.path, direction });
    expect([await wiki.sync(), hasSecret(host)]).toEqual([expect.stringContaining("paused"), false]);
  },
);

test("a push does not go through to a host that was set back since it was fetched", async () => {
  const { host, root } = leakyHost();
  const git = Git.clone(host.path, "--bare");
  const update = { from: host.head, to: git.commit({ "New.md": "" }) };
  host.run("update-ref", "refs/heads/main", root);
  expect([await pushCommit(host.path, "main", update, { gitDir: git.path }), host.head]).toEqual([
    false,
    root,
  ]);
});

test("a rewrite that was an accident can be undone from the wiki", async () => {
  const { host, root } = leakyHost();
  const { git, web, sync } = await manualNode(host);
  host.commit({ "Forced.md": "forced" }, { parents: [root] });
  await sync();
  await web.post("/-/settings", { do: "mergeRemote", remote: "origin" });
  expect([await sync(), host.head]).toEqual([null, git.head]);
  expect(host.files()).toEqual(["Forced.md", "Keys.md", "Later.md", "key.bin"]);
});

test("a clone that never synced knows a rewrite by the copies of its commits", async () => {
  const { host, purge } = leakyHost();
  const git = Git.clone(host.path, "--bare");
  git.commit({ "New.md": "unpushed" });
  purge();
  const wiki = await manualNode(host, {}, {}, git);
  expect((await getOrigin(wiki)).rewritten).toBe(true);
  await follow(wiki.web);
  expect([hasSecret(host), host.read("New.md")]).toEqual([false, "unpushed"]);
});

test("an unpushed commit that looks like a rewritten one is not dropped with it", async () => {
  const host = Git.with({ "Keys.md": TEXT });
  const root = host.head;
  const { git, web, sync } = await manualNode(host);
  git.commit({ "Keys.md": WITH_SECRET }, ADDING);
  await sync();
  git.commit({ "Keys.md": WITH_SECRET.replace("line 1", "same second") }, ADDING);
  const redacted = TEXT.replace("line 5", "REMOVED");
  host.commit({ "Keys.md": redacted }, { ...ADDING, parents: [root] });
  await sync();
  await follow(web);
  expect(host.read("Keys.md")).toBe(redacted.replace("line 1", "same second"));
});

test("a backup from before the secret was pushed is paused, and does not send it back when resumed", async () => {
  const host = Git.with({ "Keys.md": TEXT });
  const root = host.head;
  const { git, site, sync } = await manualNode(host);
  git.commit({ "Keys.md": WITH_SECRET }, ADDING);
  const data = join(temporaryFolder(), "backup");
  barewiki(["backup", "--data", site.paths.data, "--out", data]);
  await sync();
  host.commit({ "Keys.md": PURGED }, { ...ADDING, parents: [root] });

  const run = (...args) => barewiki([...args, "--data", data]);
  expect(run("sync").stderr).toMatch(/paused.*backup.*remote resume origin/);
  run("remote", "resume", "origin");
  expect(run("sync")).toMatchObject({ status: 1, stderr: expect.stringContaining("was rewritten") });
  expect(run("remote", "list").stdout).toContain("paused: The history");
  expect(run("remote", "follow", "origin").stdout).toContain("dropped: 1");
  expect([run("sync").status, hasSecret(host)]).toEqual([0, false]);
});

test("a pause that one process makes holds for another, and so does its end", async () => {
  const { host, purge } = leakyHost();
  const first = await manualNode(host);
  purge();
  await first.sync();
  const second = await serve(first.git);
  expect((await second.web.get("/Later")).text(".banner")).toContain("was rewritten");
  await follow(second.web);
  expect((await first.web.get("/Later")).all(".banner")).toEqual([]);
  expect([await first.sync(), hasSecret(first.git)]).toEqual([null, false]);
});

test("dropped commits do not come back from a second remote, or from an old clone", async () => {
  const { host, purge } = leakyHost();
  const mirror = Git.clone(host.path, "--bare");
  const wiki = await manualNode(host);
  const { git, web, site, sync } = wiki;
  const old = git.head;
  purge();
  await sync();
  await follow(web);

  await site.accounts.remotes.add("main", "mirror", { url: mirror.path });
  await web.post("/-/settings", { do: "sync" });
  expect([(await site.accounts.remotes.get("main", "mirror")).rewritten, hasSecret(git)]).toEqual([
    true,
    false,
  ]);
  const refusal = await web.post("/-/settings", { do: "followRemote", remote: "mirror" });
  expect(refusal.text(".notice.error")).toContain("Remove them there too");

  git.commit({ "FromClone.md": "new" }, { parents: [git.head, old] });
  expect(await sync()).toContain("have come back");
  await follow(web);
  expect([(await getOrigin(wiki)).paused, hasSecret(host), host.read("FromClone.md")]).toEqual([
    null,
    false,
    "new",
  ]);
});

test("a wiki in a work tree follows the host with its files", async () => {
  const { host, purge } = leakyHost();
  const { git, web, sync } = await manualNode(host, {}, {}, Git.clone(host.path));
  await web.edit("Later", "unpushed");
  purge();
  await sync();
  await follow(web);
  expect([git.run("status", "--porcelain"), hasSecret(git), host.read("Later.md")]).toEqual([
    "",
    false,
    "unpushed",
  ]);
});
