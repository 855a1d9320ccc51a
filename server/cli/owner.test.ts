import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { appRepository, backUp, start } from "../../e2e/support/app-repository.ts";
import { barewiki } from "../../e2e/support/command.ts";
import { GIT_ENV, Git, temporaryFolder } from "../../e2e/support/git.ts";
import { serve } from "../../e2e/support/serve.ts";
import { pushFiles } from "../../e2e/support/work-tree.ts";

const SERVICE = 65534;
const isRoot = process.geteuid?.() === 0;

function runAs(uid, args) {
  const options = { uid, gid: uid, cwd: "/", env: GIT_ENV, encoding: "utf8" };
  return spawnSync(process.execPath, [resolve("dist/server/cli/main.js"), ...args], options);
}

/** Gives a folder to the service's user, and lets them reach it. */
function giveAway(folder) {
  chmodSync(join(folder, ".."), 0o755);
  execFileSync("chown", ["-R", `${SERVICE}:${SERVICE}`, folder]);
  return folder;
}

function serviceData() {
  const data = join(temporaryFolder(), "data");
  barewiki(["import", appRepository().path, "--data", data]);
  return giveAway(data);
}

const notTheirs = (folder) => execFileSync("find", [folder, "!", "-uid", `${SERVICE}`]).toString();

describe.runIf(isRoot && runAs(SERVICE, ["--version"]).status === 0)("on a service user's data", () => {
  test("all that root's commands make belongs to that user", () => {
    const data = serviceData();
    const host = Git.init();
    giveAway(host.path);
    const source = giveAway(appRepository().path);
    for (const args of [
      ["wiki", "add", "ops"],
      ["import", source, "--name", "app"],
      ["remote", "add", host.path],
      ["sync"],
      ["reindex"],
    ]) {
      const { status, stderr } = barewiki([...args, "--data", data]);
      expect(status, stderr).toBe(0);
      expect(notTheirs(data), args[0]).toBe("");
    }
  });

  test("root's backup goes where only root may write, and belongs to that user", () => {
    const data = serviceData();
    const backup = backUp(data);
    expect([notTheirs(backup), notTheirs(data)]).toEqual(["", ""]);
    chmodSync(join(backup, ".."), 0o755);
    expect(runAs(SERVICE, ["check", "--data", backup]).status).toBe(0);
  });

  test("root's server saves as the repository's owner", async () => {
    const repo = giveAway(Git.clone(appRepository().path).path);
    const server = await start([repo]);
    expect((await server.web.edit("new/Page", "saved")).status).toBe(303);
    expect((await pushFiles(server.web, { "Pushed.md": "pushed" })).ok).toBe(true);
    expect([existsSync(join(repo, "new/Page.md")), notTheirs(repo)]).toEqual([true, ""]);
  });

  test("if that user can't reach the data, root makes no files there, but can still manage accounts", () => {
    const data = serviceData();
    chmodSync(join(data, ".."), 0o700);
    expect(barewiki(["wiki", "add", "ops", "--data", data])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`sudo -u '#${SERVICE}'`),
    });
    expect([barewiki(["user", "add", "ada", "--data", data]).status, notTheirs(data)]).toEqual([0, ""]);
  });

  test("another user is told whom to run a command as", () => {
    const { status, stderr } = runAs(SERVICE - 1, ["wiki", "add", "ops", "--data", serviceData()]);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`sudo -u '#${SERVICE}'`)]);
  });

  test("a repository that the user can't read is refused, and one of root's that they can read is backed up", () => {
    const [data, git] = [serviceData(), appRepository()];
    const add = () => barewiki(["wiki", "add", "app", "--repo", git.path, "--data", data]);
    expect(add()).toMatchObject({ status: 1, stderr: expect.stringContaining("may not read") });
    chmodSync(join(git.path, ".."), 0o755);
    expect(add()).toMatchObject({ status: 0, stderr: expect.stringContaining("may not write") });
    const { status, stderr } = runAs(SERVICE, ["backup", "--data", data, "--out", join(data, "copy")]);
    expect(status, stderr).toBe(0);
  });

  test("a repository of another owner can be cloned and pushed to", async () => {
    const git = appRepository();
    giveAway(git.path);
    const { web } = await serve(git, { data: temporaryFolder() });
    expect(await pushFiles(web, { "Pushed.md": "pushed" })).toMatchObject({ ok: true });
  });
});
