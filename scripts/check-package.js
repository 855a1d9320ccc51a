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
 * @param {string} cwd
 * @param {string} program
 * @param {string[]} args
 * @returns {string}
 */
function sh(cwd, program, ...args) {
  return execFileSync(program, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 600_000,
  });
}

/** @param {string} project */
async function serveAndSave(project) {
  // In a group of its own, because npx does not pass a signal on.
  const child = spawn("npx", ["--no", "--", "barewiki", "--port", "0"], {
    cwd: project,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const url = String((await once(child.stdout, "data", { signal: AbortSignal.timeout(60_000) }))[0]).trim();
    const saved = await fetch(`${url}-/edit/Installed`, {
      method: "POST",
      body: new URLSearchParams({ content: "It **works**." }),
    });
    assert.match(await saved.text(), /It <strong>works<\/strong>/);
    assert.equal(
      sh(project, "git", "-C", "content-repo/main.git", "show", "HEAD:Installed.md").trim(),
      "It **works**.",
    );
  } finally {
    if (child.pid && child.exitCode === null) {
      process.kill(-child.pid);
      await once(child, "close");
    }
  }
}

/**
 * @param {string} project
 * @param {string} source
 */
async function tryFrom(project, source) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  sh(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  await serveAndSave(project);
  writeFileSync(join(project, "program.ts"), PROGRAM);
  const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--types", "node"];
  sh(project, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"), ...options, "program.ts");
  assert.equal(sh(project, process.execPath, "program.js").trim(), "1 1 StoreError");
}

const folder = mkdtempSync(join(tmpdir(), "barewiki-package-"));
try {
  const tarball =
    sh(ROOT, "npm", "pack", "--silent", "--pack-destination", folder).trim().split("\n").at(-1) ?? "";
  await tryFrom(join(folder, "packed"), join(folder, tarball));
  console.log("Installed from npm pack, it serves, saves and compiles.");

  // A repository of the files as they are now, committed or not.
  const repo = join(folder, "repo");
  const files = sh(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files)
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repo, file));
  sh(repo, "git", "init", "-q");
  sh(repo, "git", "add", "--all", "--force");
  sh(
    repo,
    "git",
    "-c",
    "user.name=Check",
    "-c",
    "user.email=check@example.com",
    "commit",
    "-q",
    "-m",
    "Check",
  );
  await tryFrom(join(folder, "cloned"), `git+${pathToFileURL(repo)}`);
  console.log("Installed from a git URL, it does the same.");
} catch (error) {
  console.error(error instanceof Error && "stdout" in error ? error.stdout : "");
  throw error;
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
