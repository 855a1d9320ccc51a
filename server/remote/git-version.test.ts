import { randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { barewiki, startServer } from "../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";

/** A PATH whose git says that it is `version`, and notes each call. Like a git before 2.31, it ignores our settings. */
function gitOfVersion(version) {
  const folder = temporaryFolder();
  const log = join(folder, "calls");
  const script = `#!/bin/sh
echo "$*" >> '${log}'
[ "$1" != --version ] || { echo 'git version ${version}'; exit; }
unset GIT_CONFIG_COUNT
PATH='${process.env.PATH}' exec git "$@"
`;
  writeFileSync(join(folder, "git"), script, { mode: 0o755 });
  return { PATH: `${folder}:${process.env.PATH}`, calls: () => readFileSync(log, "utf8") };
}

describe.skipIf(process.platform === "win32")("the version of git", () => {
  test.each([
    ["1.99.0", false],
    ["2.9.5", false],
    ["2.30.9", false],
    ["2.31.0", true],
    ["2.39.5 (Apple Git-154)", true],
    ["2.100.1.windows.1", true],
    ["3.0.0-rc1", true],
  ])("%s is enough: %s", async (version, isEnough) => {
    vi.stubEnv("PATH", gitOfVersion(version).PATH);
    onTestFinished(() => {
      vi.unstubAllEnvs();
    });
    // The module remembers the version, and other tests share it. A query gives this test a copy of its own.
    const copy = `./git-version.ts?${randomUUID()}`;
    const { gitProblem } = await import(copy);
    expect(gitProblem()).toEqual(isEnough ? null : expect.stringContaining(`the server has ${version}.`));
  });

  test("one that is too old is asked once and refused by name, and pages can still be edited", async () => {
    const { PATH, calls } = gitOfVersion("2.30.2");
    const git = Git.with({ "Home.md": "text" });
    const server = await startServer([git.path], { env: { PATH } });
    onTestFinished(() => server.stop());
    const clone = Git.clone(git.path);
    expect((await server.web.edit("Home", "edited")).status).toBe(303);

    const refusal = "version 2.31 or newer, and the server has 2.30.2. Upgrade git";
    const url = `${server.url}-/git/main.git`;
    expect((await clone.remote("push", "--force", url, "main")).stderr).toContain(refusal);
    expect((await clone.remote("ls-remote", url)).stderr).toContain(refusal);
    expect((await server.web.send("POST", "/-/git/main.git/git-receive-pack", {}, "0000")).body).toContain(
      refusal,
    );
    expect([git.read("Home.md").trim(), calls()]).toEqual(["edited", "--version\n"]);
    expect(barewiki(["import", git.path], { env: { PATH } }).stderr).toContain(refusal);
  });
});
