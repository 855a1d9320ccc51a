import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import {
  cloneWithLfs,
  commitLarge,
  lfsDecoy,
  lfsRepository,
  lfsTest,
  objectFile,
  pathWithoutLfs,
  picture,
  pointerTo,
  readFileIn,
  writeFileIn,
} from "../../e2e/support/lfs.ts";
import { commandLinesOfChildren, privateHost as plainHost } from "../../e2e/support/private-host.ts";
import { serve } from "../../e2e/support/serve.ts";
import { issueToken, member } from "../../e2e/support/team.ts";

const [A, B, C, OLD] = [picture(), picture(), picture(), picture()];

/** Another wiki, as a host that wants a token. */
async function privateHost(git) {
  const host = await serve(git);
  await member(host, "bot", "write");
  const token = await issueToken(host, "bot");
  return {
    ...host,
    token,
    url: (login = `bot:${token}`) => `${host.web.url.replace("//", `//${login}@`)}-/git/main.git`,
  };
}

/** A wiki that starts with the host's commits and none of its objects. `sync` resolves to the error, or null. */
async function node(hostGit, url, flags = {}, git = Git.clone(hostGit.path, "--bare")) {
  const wiki = await serve(git, flags);
  await wiki.site.accounts.remotes.add("main", "origin", { url });
  await wiki.site.refresh();
  const [syncer] = wiki.site.background.getSyncers("main");
  const sync = async () => {
    await syncer.run();
    return syncer.error;
  };
  return { ...wiki, sync };
}

const holds = (git, ...contents) => contents.map((bytes) => existsSync(objectFile(git, bytes)));

function withoutGitLfs() {
  vi.stubEnv("PATH", pathWithoutLfs());
  onTestFinished(() => void vi.unstubAllEnvs());
}

lfsTest(
  "objects go both ways, are on the host before its branch moves, and ignore a pushed .lfsconfig",
  async () => {
    const decoy = await lfsDecoy();
    const host = await privateHost(lfsRepository({ "a.png": OLD }, { ".lfsconfig": decoy.lfsconfig }));
    writeFileSync(
      join(host.git.path, "hooks", "pre-receive"),
      `#!/bin/sh\n[ -e "${objectFile(host.git, B)}" ]\n`,
      { mode: 0o755 },
    );
    const { git, web, sync } = await node(host.git, host.url());
    commitLarge(host.git, { "a.png": A });
    await web.upload("", { "b.png": B });

    expect([await sync(), host.git.head, decoy.requests]).toEqual([null, git.head, []]);
    expect([(await web.get("/a.png")).bytes, holds(git, OLD)]).toEqual([A, [true]]);

    host.git.commit({ ".lfsconfig": null });
    const clone = await cloneWithLfs(host.url());
    expect([readFileIn(clone, "a.png"), readFileIn(clone, "b.png")]).toEqual([A, B]);
  },
);

lfsTest("a token alone signs in, and a host's refusal is told in its words without the token", async () => {
  const host = await privateHost(lfsRepository({ "a.png": A }));
  const { git, web, sync } = await node(host.git, host.url(host.token));
  expect([await sync(), holds(git, A)]).toEqual([null, [true]]);

  const before = host.git.head;
  await host.site.accounts.grants.set("main", "bot", "read");
  await web.upload("", { "b.png": B });
  const error = await sync();
  expect(error).toMatch(/Git LFS could not be sent.*needs the role “write”/);
  expect([error.includes(host.token), host.git.head]).toEqual([false, before]);
});

lfsTest("an object that the host lacks holds no page back, and is fetched when it arrives", async () => {
  const host = await privateHost(lfsRepository());
  const { git, web, sync } = await node(host.git, host.url());
  commitLarge(host.git, { "b.png": B });
  host.git.commit({ "a.png": pointerTo(A), "New.md": "new" });
  expect([await sync(), git.head, holds(git, A, B)]).toEqual([null, host.git.head, [false, true]]);
  await web.edit("New", "edited");
  expect([await sync(), host.git.read("New.md")]).toEqual([null, "edited"]);

  writeFileIn("/", objectFile(host.git, A), A);
  expect([await sync(), holds(git, A)]).toEqual([null, [true]]);
});

lfsTest(
  "pages are synced with a host whose LFS refuses the token, and the sync says what it could not carry",
  async () => {
    const hostGit = lfsRepository({ "a.png": A });
    const commandLines = [];
    const { address } = await plainHost(hostGit, (login, req) => {
      const isForLfs = req.url.includes("/info/lfs/");
      if (isForLfs) commandLines.push(...commandLinesOfChildren());
      return !isForLfs && login === "bot:s3cret";
    });
    const { git, web, sync } = await node(hostGit, `http://bot:s3cret@${address}/wiki.git`);
    hostGit.commit({ "New.md": "new" });
    await web.edit("Home", "edited");
    expect([await sync(), hostGit.head]).toEqual([
      expect.stringContaining("Git LFS could not be fetched (Authentication failed)"),
      git.head,
    ]);
    expect([git.read("New.md"), hostGit.read("Home.md")]).toEqual(["new", "edited"]);
    if (process.platform === "linux") expect(commandLines.join()).toContain("git-lfs fetch");
    expect(commandLines.join()).not.toContain("s3cret");

    await web.upload("", { "b.png": B });
    expect([await sync(), hostGit.files()]).toEqual([
      expect.stringContaining("Git LFS could not be sent"),
      expect.not.arrayContaining(["b.png"]),
    ]);
  },
);

lfsTest("over SSH, the host says where its objects are", async () => {
  const host = await privateHost(lfsRepository({ "a.png": A }));
  const answer = {
    href: `${host.web.url}-/git/main.git/info/lfs`,
    header: { Authorization: `Bearer ${host.token}` },
  };
  const ssh = join(temporaryFolder(), "ssh");
  const script = [
    "#!/bin/sh",
    "for command; do :; done",
    `case "$command" in git-lfs-authenticate*) echo '${JSON.stringify(answer)}' ;; git-lfs-*) exit 1 ;; *) exec sh -c "$command" ;; esac`,
  ];
  writeFileSync(ssh, script.join("\n"), { mode: 0o755 });
  const clone = Git.clone(host.git.path, "--bare", "-c", `core.sshCommand=${ssh}`);
  const { git, web, sync } = await node(host.git, `ssh://git@127.0.0.1${host.git.path}`, {}, clone);
  await web.upload("", { "b.png": B });
  expect([await sync(), holds(git, A), holds(host.git, B)]).toEqual([null, [true], [true]]);
});

test("a remote on this machine needs no git-lfs, and one that was sent pointers alone is mended", async () => {
  withoutGitLfs();
  const host = lfsRepository({ "a.png": A });
  host.commit({ "c.png": pointerTo(C) });
  const { git, web, sync } = await node(host, host.path);
  writeFileIn("/", objectFile(git, C), C);
  expect([await sync(), holds(git, A), holds(host, C)]).toEqual([null, [true], [true]]);
  await web.upload("", { "b.png": B });
  expect([await sync(), holds(host, B), host.head]).toEqual([null, [true], git.head]);
});

test("a pointer whose object nobody has is not pushed, until the file is uploaded again or deleted", async () => {
  const host = lfsRepository();
  const before = host.head;
  const { git, web, sync } = await node(host, host.path);
  await web.upload("", { "a.png": A, "b.png": B });
  for (const bytes of [A, B]) rmSync(objectFile(git, bytes));
  expect([await sync(), host.head]).toEqual([expect.stringContaining("“a.png” is kept in Git LFS"), before]);
  await web.upload("", { "a.png": A });
  await web.post("/-/delete/b.png");
  expect([await sync(), host.head, holds(host, A)]).toEqual([null, git.head, [true]]);
});

test("a wiki that is one folder fetches only that folder's objects", async () => {
  const host = lfsRepository({ "docs/a.png": A, "game/b.png": B });
  const { git, web, sync } = await node(host, host.path, { subdir: "docs" });
  await web.upload("", { "c.png": C });
  expect([await sync(), holds(git, A, B), holds(host, C)]).toEqual([null, [true, false], [true]]);
});

test("without git-lfs, a sync that needs it says so by name and pushes nothing", async () => {
  withoutGitLfs();
  const host = await privateHost(lfsRepository());
  const { git, web, sync } = await node(host.git, host.url());
  await web.edit("Home", "edited");
  expect([await sync(), host.git.head]).toEqual([null, git.head]);
  await web.upload("", { "a.png": A });
  expect([await sync(), host.git.files()]).toEqual([
    expect.stringContaining("needs the git-lfs program"),
    [".gitattributes", "Home.md"],
  ]);
});
