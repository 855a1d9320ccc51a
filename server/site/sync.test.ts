import { createHmac } from "node:crypto";
import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { Git } from "../../e2e/support/git.ts";
import { numberedLines } from "../../e2e/support/random.ts";
import { eventually, node } from "../../e2e/support/sync.ts";

const TEXT = numberedLines(9);

test("diverged histories are joined by a merge commit, line by line and through moves", async () => {
  const remote = Git.with({
    "Page.md": "red\n\ncar\n",
    "Moved.md": TEXT,
    "Gone.md": "gone",
    "Ours.md": numberedLines(9, "our"),
  });
  const { git, syncer } = await node(remote);
  const theirs = remote.commit({
    "Page.md": "red\n\nbus\n",
    "There.md": { from: "Moved.md" },
    "Gone.md": null,
    "Ours.md": numberedLines(10, "our"),
  });
  const ours = git.commit({
    "Page.md": "blue\n\ncar\n",
    "Moved.md": `${TEXT}more\n`,
    "Here.md": { from: "Ours.md" },
  });
  await syncer.run();
  expect([syncer.error, remote.head, git.run("log", "-1", "--format=%P")]).toEqual([
    null,
    git.head,
    `${ours} ${theirs}`,
  ]);
  expect(git.files().map((path) => [path, git.read(path)])).toEqual([
    ["Here.md", numberedLines(10, "our")],
    ["Page.md", "blue\n\nbus\n"],
    ["There.md", `${TEXT}more\n`],
  ]);
  remote.fsck();
});

test("on a conflict the wiki stays writable, both versions are kept and shown, and sync goes on once it is settled", async () => {
  const remote = Git.with({ "Page.md": TEXT, "Edited.md": "old" });
  const { git, web, syncer } = await node(remote);
  const theirs = remote.commit({
    "Page.md": TEXT.replace("line 2", "line theirs").replace("line 8", "also"),
    "Edited.md": null,
  });
  git.commit({ "Page.md": TEXT.replace("line 2", "line ours"), "Edited.md": "new" });
  await syncer.run();
  expect((await web.edit("Other", "still writable")).status).toBe(303);
  expect([remote.head, git.read("Page.md", "refs/barewiki/remotes/origin/main")]).toEqual([
    theirs,
    expect.stringContaining("theirs"),
  ]);

  const list = await web.get((await web.get("/Page")).link("Settle it"));
  const screen = await web.get(list.link("Page.md"));
  expect(screen.texts(".version samp")).toEqual(["line ours", "line theirs"]);
  await web.post(list.link("Page.md"), { ...screen.fields, "keep-2": "both" });
  await web.post(list.link("Edited.md"), { keep: "ours" });
  await eventually(() => remote.files()).toEqual(["Edited.md", "Other.md", "Page.md"]);
  expect(remote.read("Page.md")).toBe(
    TEXT.replace("line 2", "line theirs\nline ours").replace("line 8", "also"),
  );
  await eventually(async () => (await web.get("/Page")).all(".banner")).toEqual([]);
});

test("an outage is explained and retried, saves don't wait for it, and the warning clears by itself", async () => {
  const remote = Git.with({ "Page.md": "old" });
  const { git, web, syncer } = await node(remote);
  await syncer.run();
  renameSync(remote.path, `${remote.path}.away`);
  expect((await web.edit("Page", "new")).status).toBe(303);
  await eventually(async () => (await web.get("/Page")).text(".banner")).toContain("is failing");
  expect((await web.get("/-/settings")).text()).toMatch(
    /1 ahead and 0 behind.*no repository at that address/,
  );
  renameSync(`${remote.path}.away`, remote.path);
  await eventually(async () => (await web.get("/Page")).all(".banner")).toEqual([]);
  expect(remote.head).toBe(git.head);
});

test("a password in a remote's URL is shown nowhere", async () => {
  const { web, site, syncer } = await node(Git.with({ "a.md": "" }));
  await site.accounts.remotes.set("main", "origin", {
    url: `${web.url.replace("://", "://user:hunter2@")}-/git/none.git`,
  });
  await syncer.stop();
  await web.post("/-/settings", { do: "sync" });
  const { body } = await web.get("/-/settings");
  expect([body.includes("git fetch failed"), body.includes("hunter2")]).toEqual([true, false]);
  for (const url of ["ext::sh -c x", "--upload-pack=x", "relative/path"])
    expect((await web.post("/-/settings", { do: "addRemote", remote: "x", url })).status).toBe(400);
});

test("pull never pushes, and push never takes changes in or forces", async () => {
  const remote = Git.with({ "a.md": "" });
  const [pulling, pushing] = [
    await node(remote, { direction: "pull" }),
    await node(remote, { direction: "push" }),
  ];
  const theirs = remote.commit({ "b.md": "b" });
  for (const { git, syncer } of [pulling, pushing]) {
    git.commit({ "c.md": "c" });
    await syncer.run();
  }
  expect([remote.head, pulling.git.files(), pushing.git.files()]).toEqual([
    theirs,
    ["a.md", "b.md", "c.md"],
    ["a.md", "c.md"],
  ]);
  expect(pushing.syncer.error).toContain("push only");
});

test("a webhook starts a sync only if it is signed", async () => {
  const remote = Git.with({ "a.md": "" });
  const { git, web, syncer } = await node(remote);
  const digest = createHmac("sha256", "hush").update("{}").digest("hex");
  const call = async (headers, name = "origin") =>
    (await web.send("POST", `/-/webhook/${name}`, headers, "{}")).status;
  expect([
    await call({}),
    await call({ "x-gitlab-token": "wrong" }),
    await call({ "x-gitlab-token": "undefined" }, "none"),
  ]).toEqual([403, 403, 403]);
  await syncer.run();
  for (const headers of [
    { "x-hub-signature-256": `sha256=${digest}` },
    { "x-gitea-signature": digest },
    { "x-gitlab-token": "hush" },
  ]) {
    const pushed = remote.commit({ "a.md": JSON.stringify(headers) });
    expect(await call(headers)).toBe(202);
    await eventually(() => git.head).toBe(pushed);
  }
});

test("two nodes that are edited at once converge on one commit", async () => {
  const remote = Git.with({ "Page.md": numberedLines(20) });
  const nodes = [await node(remote, {}, { syncInterval: 1 }), await node(remote, {}, { syncInterval: 1 })];
  const edit = async ({ web, syncer }, side) => {
    for (let line = 1 + side; line <= 20; line += 2) {
      await web.edit("Page", (text) => text.replace(`line ${line}\n`, `edit ${line}\n`));
      void syncer.run();
    }
  };
  await Promise.all(nodes.map(edit));
  await eventually(() => new Set([remote.head, ...nodes.map(({ git }) => git.head)]).size).toBe(1);
  expect(remote.read("Page.md")).toBe(numberedLines(20, "edit"));
});
