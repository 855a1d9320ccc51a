import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { barewiki, startServer } from "../../e2e/support/command.ts";
import { GIT_ENV, Git, temporaryFolder } from "../../e2e/support/git.ts";
import { contents, eventually, setHook } from "../../e2e/support/sync.ts";

const SECRET = "hunter2$/+xyzzy";
const PAGE = `# Keys\n\nFirst.\n\nThe key is ${SECRET}\n\nLast.\n`;

const manual = readFileSync("docs/sync.md", "utf8").split("## Purging a secret")[1];
const [, pause, define, rewriteHost, pruneHost, follow, prune, resume, backUp, rewriteWiki] = [
  ...manual.matchAll(/^```sh\n(.*?)^```/gms),
].map(([, code]) => code);

/** A data folder whose wiki was imported from `host`, and a way to run the manual's steps on it. */
function install(host) {
  const cwd = temporaryFolder();
  const data = join(cwd, "data");
  const git = new Git(join(data, "main.git"));
  barewiki(["import", host.path, "--data", data]);
  barewiki(["remote", "add", host.path, "--data", data]);
  for (const repository of [git, host]) repository.run("config", "core.logAllRefUpdates", "always");
  const env = { ...GIT_ENV, SECRET, DATA: data, REPO: git.path, BRANCH: "main", HOST: host.path };
  const command = `barewiki() { "${process.execPath}" "${resolve("dist/server/cli/main.js")}" "$@"; }`;
  const run = (...steps) => promisify(execFile)("sh", ["-ec", [command, ...steps].join("\n")], { cwd, env });
  const start = async () => {
    const server = await startServer(["--data", data]);
    onTestFinished(() => server.stop());
    return server;
  };
  return { cwd, data, git, run, start };
}

/** The files under `folder` that have the secret, and the repositories there with an object that has it. */
function holders(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true }).flatMap((entry) => {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) return readFileSync(path).includes("xyzzy") ? path : [];
    if (entry.name !== "objects") return [];
    return new Git(entry.parentPath).bytes(["cat-file", "--batch-all-objects", "--batch"]).includes("xyzzy")
      ? path
      : [];
  });
}

async function suggest(web, page, change) {
  const answer = await web.edit(page, change, { suggest: "1" });
  expect(answer.location).toContain("/-/suggestions/");
  return answer.location;
}

test("the manual's recipe leaves the secret in no object and no file, and keeps all other work", async () => {
  const host = Git.with({ "Home.md": "Welcome.\n" });
  const { cwd, data, git, run, start } = install(host);
  const server = await start();
  const { web } = server;
  await web.edit("Keys", PAGE, { message: `Note ${SECRET}` });
  await web.edit("Home", "Welcome, all.\n");
  const harmless = await suggest(web, "Keys", (text) => text.replace("Last.", "Suggested."));
  const guilty = await suggest(web, "Home", `Welcome, all. Use ${SECRET}\n`);
  git.run("update-ref", "refs/barewiki/settled", git.commit({ key: PAGE }, { branch: "old" }));
  git.run("update-ref", "-d", "refs/heads/old");
  await eventually(() => host.head).toBe(git.head);
  for (const repository of [git, host]) repository.run("tag", "v1");
  await eventually(async () => (await web.get("/-/search?q=xyzzy")).hits).toContain("Keys");
  barewiki(["backup", "--data", data, "--out", join(cwd, "backups/monday")]);
  expect(holders(cwd).join("\n")).toMatch(/^(?=.*backups)(?=.*cache)(?=.*logs)(?=.*main.git\/objects)/s);

  await run(pause, define, rewriteHost, pruneHost);
  await web.edit("Keys", (text) => text.replace("First.", "Unpushed."));
  await web.edit("Keys", (text) => text.replace(SECRET, `${SECRET}2`));
  await server.stop();
  const { stdout } = await run(follow, prune, resume, backUp);
  expect(stdout).toMatch(/Unpushed commits kept: 1.*is now a suggestion/);
  expect(readFileSync(join(cwd, "deleted.patch"), "utf8")).toContain("+The key is REMOVED2");

  const again = await start();
  await eventually(() => host.head).toBe(git.head);
  await eventually(async () => (await again.web.get("/-/search?q=unpushed")).hits).toEqual(["Keys"]);
  expect((await again.web.get(guilty)).status).toBe(404);
  expect((await again.web.get(harmless)).text()).toMatch(/Keys \+1 −1.*REMOVED.*Suggested\./);
  await again.stop();
  expect([...holders(cwd), ...holders(host.path)]).toEqual([]);
  expect(contents(host)).toEqual({
    "Home.md": "Welcome, all.\n",
    "Keys.md": "# Keys\n\nUnpushed.\n\nThe key is REMOVED\n\nLast.\n",
  });
  git.fsck();
}, 600_000);

test("the recipe for a secret that the host refused lets the other edits through", async () => {
  const host = Git.with({ "Home.md": "Welcome.\n" });
  const { cwd, data, git, run } = install(host);
  setHook(host, "update", '! git log -p "$2..$3" | grep -q "hunter[2]"');
  git.commit({ "Keys.md": PAGE });
  expect(barewiki(["sync", "--data", data]).stderr).toContain("refused the push");
  await run(define, rewriteWiki, prune, resume);
  expect(barewiki(["sync", "--data", data]).stderr).toBe("");
  expect([host.read("Keys.md"), holders(cwd)]).toEqual([PAGE.replace(SECRET, "REMOVED"), []]);
}, 600_000);
