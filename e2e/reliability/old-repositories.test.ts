import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { backUp, exportedHome, servedHome, shown } from "../support/app-repository.ts";
import { barewiki } from "../support/command.ts";
import { Git, temporaryFolder } from "../support/git.ts";

/**
 * Copies of one repository, each with the data folder that version 0.1 made in it:
 * - `app.git` was served with `--branch wiki --subdir docs`, and `plain.git` and the work tree `notes` with no flags.
 * - `twice.git` was served whole, and then with `--subdir docs`.
 * - `stray.git` was given to `user add ada --data` before it was served.
 */
function fromVersion01(name) {
  const folder = temporaryFolder();
  execFileSync("tar", ["-xzf", "e2e/fixtures/repositories-0.1.tar.gz", "-C", folder]);
  return join(folder, name);
}

test("before the next start, commands find the branch and folder by the name of the catalog", async () => {
  const data = fromVersion01("app.git");
  expect(exportedHome(["--data", data])).toContain("wiki docs");
  expect(await servedHome(["--data", backUp(data)])).toBe("wiki docs");
  const host = Git.init();
  new Git(data).run("push", "-q", host.path, "wiki");
  const edit = new Git(data).commit({ "docs/Home.md": "edited" }, { branch: "wiki" });
  barewiki(["remote", "add", host.path, "--branch", "wiki", "--data", data]);
  barewiki(["sync", "--data", data]);
  expect(host.run("rev-parse", "wiki")).toBe(edit);
});

test("a repository that was served whole is exported and backed up as before, without a warning", () => {
  const data = fromVersion01("plain.git");
  for (const command of ["export", "backup"]) {
    const result = barewiki([command, "--data", data, "--out", temporaryFolder()]);
    expect([result.status, result.stderr]).toEqual([0, expect.not.stringContaining("record")]);
  }
});

test("with no catalog there is a warning, until the next start records what is served", async () => {
  const data = fromVersion01("app.git");
  rmSync(join(data, "barewiki/cache"), { recursive: true });
  const backup = () => barewiki(["backup", "--data", data, "--out", temporaryFolder()]);
  expect(backup()).toMatchObject({ status: 0, stderr: expect.stringContaining("did not record") });
  await servedHome([data, "--branch", "wiki", "--subdir", "docs"]);
  rmSync(join(data, "barewiki/cache"), { recursive: true });
  expect(backup()).toMatchObject({ status: 0, stderr: expect.not.stringContaining("record") });
  expect(shown(data)).toMatchObject({ branch: "wiki", folder: "docs" });
});

test("where the catalogs disagree, nothing is published until someone says what is served", async () => {
  const [data, host] = [fromVersion01("twice.git"), Git.init()];
  barewiki(["remote", "add", host.path, "--data", data]);
  for (const args of [["sync"], ["export", "--out", temporaryFolder()]]) {
    const result = barewiki([...args, "--data", data]);
    expect([result.status, result.stderr]).toEqual([1, expect.stringContaining("Start the server once")]);
  }
  expect(host.run("for-each-ref")).toBe("");
  expect(exportedHome(["--data", data, "--subdir", "docs"])).toContain("main docs");

  const backup = backUp(data);
  expect(barewiki(["--data", backup])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--subdir"),
  });
  expect(await servedHome(["--data", backup, "--subdir", "docs"])).toBe("main docs");
  expect(await servedHome(["--data", backup])).toBe("main docs");
});

test("the upgrade keeps a work tree's branch, while its owner is on another", async () => {
  const git = new Git(fromVersion01("notes"));
  git.run("checkout", "-q", "wiki");
  expect(await servedHome([git.path, "--subdir", "docs"])).toBe("main docs");
});

test("a data folder at the top of a repository still opens, and the other one is pointed out", () => {
  const data = fromVersion01("stray.git");
  expect(barewiki(["user", "list", "--data", data])).toMatchObject({
    stdout: expect.stringContaining("ada"),
    stderr: expect.stringContaining("two data folders"),
  });
});
