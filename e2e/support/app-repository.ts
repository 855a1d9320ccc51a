import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { barewiki, startServer } from "./command.ts";
import { Git, temporaryFolder } from "./git.ts";

/** A bare repository of code with a `docs` folder, and a branch `wiki` on which that folder differs. */
export function appRepository() {
  const git = Git.with({ "README.md": "code", "docs/Home.md": "main docs" });
  git.commit({ "docs/Home.md": "wiki docs" }, { branch: "wiki", parents: [git.head] });
  return git;
}

/** Starts the built command as a server, until the test ends. */
export async function start(args, options?) {
  const server = await startServer(args, options);
  onTestFinished(() => server.stop());
  return server;
}

export async function homeText({ web }) {
  const home = await web.get("/");
  return home.text(".prose");
}

/** Starts a server, reads its home page and stops it. */
export async function servedHome(args, options?) {
  const server = await startServer(args, options);
  try {
    return await homeText(server);
  } finally {
    await server.stop();
  }
}

/** The home page of an export, as HTML. */
export function exportedHome(args) {
  const out = temporaryFolder();
  const { status, stderr } = barewiki(["export", ...args, "--out", out]);
  expect(status, stderr).toBe(0);
  return readFileSync(join(out, "index.html"), "utf8");
}

/** Makes a backup, and returns its folder. */
export function backUp(data) {
  const out = join(temporaryFolder(), "backup");
  const { status, stderr } = barewiki(["backup", "--data", data, "--out", out]);
  expect(status, stderr).toBe(0);
  return out;
}

/** What `barewiki wiki show` prints, as an object such as `{ branch: "wiki", folder: "docs" }`. */
export function shown(data, ...args) {
  const lines = barewiki(["wiki", "show", ...args, "--data", data]).stdout.split("\n");
  return Object.fromEntries(lines.map((line) => line.split("\t")));
}
