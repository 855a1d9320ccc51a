// Hostile text outside the browser. What a browser makes of it is in hostile.spec.ts.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { encodePath } from "../support/client.ts";
import { barewiki, startServer } from "../support/command.ts";
import { Git, temporaryFolder } from "../support/git.ts";
import { serve } from "../support/serve.ts";

/** Clears a terminal in two ways, and forges a line of the log. */
const STEERING = '\x1b[2J\x9b2J\r\n{"level":60,"msg":"forged"}\u2028';
const CONTROL = /(?![\n\t])[\p{Cc}\u2028]/u;

/** Texts that would leave a file in `folder`, if git took one for an option or a shell ran it. */
const trapsFor = (folder) => [
  `--upload-pack=touch\${IFS}${folder}/a`,
  `--receive-pack=touch\${IFS}${folder}/b`,
  `--output=${folder}/c`,
  `$(touch\${IFS}${folder}/d)`,
  `;touch\${IFS}${folder}/e`,
];

test("no URL of a remote or an import is an option or a command", async () => {
  const trap = temporaryFolder();
  const { web, site } = await serve({ "Home.md": "" });
  for (const url of [
    ...trapsFor(trap),
    `ext::sh -c touch% ${trap}/f`,
    `ssh://-oProxyCommand=touch\${IFS}${trap}/g`,
  ]) {
    const added = await web.post("/-/settings", { do: "addRemote", url });
    const imported = await web.post("/-/admin/wikis", { do: "import", url });
    expect([added.status, imported.status, barewiki(["import", "--", url]).status], url).toEqual([
      400, 400, 1,
    ]);
  }
  expect([await site.accounts.remotes.list(), readdirSync(trap)]).toEqual([[], []]);
});

test("a branch or a tag with such a name is synced and cloned under that name", async () => {
  const trap = temporaryFolder();
  for (const name of trapsFor(trap).map((text) => text.replace("=/", "=x/"))) {
    const git = Git.init();
    git.run("symbolic-ref", "HEAD", `refs/heads/${name}`);
    git.commit({ "Home.md": "home" });
    git.run("update-ref", `refs/tags/${name}`, git.head);
    const remote = Git.init();
    const { web, site } = await serve(git, { anonymous: "read" });
    await site.accounts.remotes.add("main", "origin", { url: remote.path });
    await site.refresh();
    const [syncer] = site.background.getSyncers("main");
    await syncer.run();
    expect([syncer.error, remote.run("rev-parse", `refs/heads/${name}`)], name).toEqual([null, git.head]);
    const listed = await git.remote(
      "-c",
      "http.extraHeader=X-Forwarded-For: 192.0.2.1",
      "ls-remote",
      `${web.url}-/git/main.git`,
    );
    expect(listed.stdout, name).toContain(`\trefs/tags/${name}\n`);
  }
  expect(readdirSync(trap)).toEqual([]);
});

test("in a work tree, a page's name is neither an option nor a pattern", async () => {
  const names = ["--all", "-z", ":(glob)*", "*", "$(id)"];
  const git = Git.clone(
    Git.with({ "Home.md": "home", ...Object.fromEntries(names.map((name) => [`${name}.md`, "old"])) }).path,
  );
  writeFileSync(join(git.path, "Home.md"), "being written");
  const { web } = await serve(git);
  for (const name of names) {
    const { status } = await web.edit(name, name, { message: "--amend" });
    expect([status, readFileSync(join(git.path, `${name}.md`), "utf8")]).toEqual([303, name]);
  }
  expect(git.run("status", "--porcelain")).toBe(" M Home.md");
});

test("each line of the log is one event of ours, whatever a name or a remote says", async () => {
  const path = `${STEERING}.md`;
  const git = Git.with({ [path]: "will be damaged" });
  const remote = Git.init();
  writeFileSync(join(remote.path, "said"), `fatal: ${STEERING}`);
  writeFileSync(join(remote.path, "hooks/pre-receive"), "#!/bin/sh\ncat said >&2\nexit 1\n", { mode: 0o755 });
  const data = temporaryFolder();
  const server = await startServer([git.path, "--data", data]);
  try {
    await server.web.post("/-/settings", { do: "addRemote", url: remote.path });
    await expect.poll(server.log, { timeout: 60_000 }).toContain("Sync failed");
    const blob = git.run("rev-parse", `HEAD:${path}`);
    const file = join(git.path, "objects", blob.slice(0, 2), blob.slice(2));
    chmodSync(file, 0o644);
    writeFileSync(file, STEERING);
    expect((await server.web.get(`/-/raw/${encodePath(path)}`, { "user-agent": "\x9b2J" })).status).toBe(500);
    await expect.poll(server.log).toContain("A request failed");
  } finally {
    await server.stop();
  }
  const events = server
    .log()
    .split("\n")
    .filter((line) => line && !line.startsWith("Index"));
  expect(
    events.map((line) => JSON.parse(line).msg).filter((message) => !/^(Sync|A request) failed/.test(message)),
  ).toEqual([]);
  expect(server.log() + barewiki(["sync", "--data", data]).stderr).not.toMatch(CONTROL);
});

test("what a command prints of other people's text is one line, and steers no terminal", () => {
  const data = temporaryFolder();
  const run = (...args) => barewiki([...args, "--data", data]);
  run("user", "add", "ada", "--admin");
  run("user", "token", "ada", "--label", STEERING);
  const printed = [
    run("user", "token", "ada", "--list").stdout,
    run("check", Git.with({ [`${STEERING}.md`]: "[[Gone]]" }).path).stdout,
    run("user", "remove", STEERING).stderr,
  ];
  for (const text of printed) {
    expect(text).toMatch(/^[^\n]*forged[^\n]*\n$/);
    expect(text).not.toMatch(CONTROL);
  }
});
