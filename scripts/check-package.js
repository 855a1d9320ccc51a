// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses each as a newcomer would.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./run.js";

const PROGRAM = `
import { type App, createApp, Repository, Store, StoreError } from "barewiki";
import { Store as Alone } from "barewiki/store";

const store: Alone = await Store.open("data.git", { create: true });
const count: number = await store.transaction("Count", async (tx) => {
  await tx.set("count.json", 1);
  return (await tx.get<number>("count.json")) ?? 0;
});
const app: App = await createApp({ repo: "data.git", user: (req) => ({ name: req.hostname }) });
await app.close();
console.log(count, String(await (await Repository.open("data.git")).show("HEAD", "count.json")).trim(), StoreError.name);
`;

/**
 * Runs a program in a folder, and throws if it fails.
 * @param {string} cwd
 * @param {string} program
 * @param {string[]} args
 * @returns {string} its standard output
 */
function runIn(cwd, program, ...args) {
  return execFileSync(program, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 600_000,
  });
}

/**
 * Starts the installed command, saves a page, and looks for it on the screen and in git.
 * @param {string} project
 */
async function serveAndSave(project) {
  // It gets a process group of its own, which can be ended as a whole, because npx does not pass a signal on.
  const child = spawn("npx", ["--no", "--", "barewiki", "--port", "0"], {
    cwd: project,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const [firstLine] = await once(child.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    const url = String(firstLine).trim();
    const saved = await fetch(`${url}-/edit/Installed`, {
      method: "POST",
      body: new URLSearchParams({ content: "It **works**." }),
    });
    assert.match(await saved.text(), /It <strong>works<\/strong>/);
    const committed = runIn(project, "git", "-C", "content-repo/main.git", "show", "HEAD:Installed.md");
    assert.equal(committed.trim(), "It **works**.");
  } finally {
    if (child.pid && child.exitCode === null) {
      process.kill(-child.pid);
      await once(child, "close");
    }
  }
}

/**
 * Compiles and runs a program that uses the installed library.
 * @param {string} project
 */
function useLibrary(project) {
  writeFileSync(join(project, "program.ts"), PROGRAM);
  const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
  const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--types", "node"];
  runIn(project, process.execPath, compiler, ...options, "program.ts");
  assert.equal(runIn(project, process.execPath, "program.js").trim(), "1 1 StoreError");
}

/**
 * @param {string} project a folder that does not exist yet
 * @param {string} source what `npm install` is given
 */
async function installAndUse(project, source) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  runIn(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  await serveAndSave(project);
  useLibrary(project);
}

/**
 * @param {string} folder
 * @returns {string} the path of the tarball that `npm pack` made there
 */
function pack(folder) {
  const output = runIn(ROOT, "npm", "pack", "--silent", "--pack-destination", folder);
  const name = output.trim().split("\n").at(-1) ?? "";
  return join(folder, name);
}

/**
 * Makes a repository of the project's files as they are now, committed or not.
 * @param {string} repo
 */
function commitCopy(repo) {
  const listed = runIn(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of listed.split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repo, file));
  }
  const author = ["-c", "user.name=Check", "-c", "user.email=check@example.com"];
  runIn(repo, "git", "init", "-q");
  runIn(repo, "git", "add", "--all", "--force");
  runIn(repo, "git", ...author, "commit", "-q", "-m", "Check");
}

const folder = mkdtempSync(join(tmpdir(), "barewiki-package-"));
try {
  await installAndUse(join(folder, "packed"), pack(folder));
  console.log("Installed from npm pack, it serves, saves and compiles.");

  const repo = join(folder, "repo");
  commitCopy(repo);
  await installAndUse(join(folder, "cloned"), `git+${pathToFileURL(repo)}`);
  console.log("Installed from a git URL, it does the same.");
} catch (error) {
  // The compiler, for one, prints its errors on standard output.
  if (error instanceof Error && "stdout" in error) console.error(error.stdout);
  throw error;
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
