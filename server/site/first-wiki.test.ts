import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  appRepository,
  exportedHome,
  homeText,
  servedHome,
  shown,
  start,
} from "../../e2e/support/app-repository.ts";
import { barewiki } from "../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { serve } from "../../e2e/support/serve.ts";
import { createApp } from "../index.ts";

const PART = { branch: "wiki", subdir: "docs" };

/** Starts and stops the wiki, as a program that mounts it would. */
async function runOnce(options) {
  await (await createApp(options)).close();
}

test("every command acts on the branch and folder that were served", async () => {
  const [git, host] = [appRepository(), Git.init()];
  git.commit({ "README.md": "[broken](nowhere.md)" }, { branch: "wiki" });
  await runOnce({ repo: git.path, ...PART });
  const run = (...args) => barewiki([...args, "--data", git.path]);
  expect(exportedHome(["--data", git.path])).toContain("wiki docs");
  expect([run("check").status, run("check", "--subdir", ".").status]).toEqual([0, 1]);
  expect(run("reindex").status).toBe(0);
  expect(shown(git.path)).toMatchObject({ branch: "wiki", folder: "docs" });

  git.run("push", "-q", host.path, "wiki");
  const edit = git.commit({ "docs/Home.md": "edited" }, { branch: "wiki" });
  run("remote", "add", host.path, "--branch", "wiki");
  expect(run("sync").status).toBe(0);
  expect(host.lines("for-each-ref", "--format=%(refname) %(objectname)")).toEqual([
    `refs/heads/wiki ${edit}`,
  ]);
});

test("the next start serves the same and says so, until it is asked for something else", async () => {
  const { path } = appRepository();
  await runOnce({ repo: path, ...PART });
  const again = await start([path]);
  expect(await homeText(again)).toBe("wiki docs");
  await again.stop();
  expect(again.log()).toMatch(/branch “wiki”, as recorded.*folder “docs”, as recorded/s);

  await runOnce({ data: path, branch: "HEAD" });
  expect(shown(path)).toMatchObject({ branch: "main", folder: "docs" });
  expect(await servedHome([path, "--subdir", "."])).toBe("code");
  expect(shown(path)).toMatchObject({ branch: "main", folder: "." });
});

test("a start that fails records nothing", async () => {
  const git = appRepository();
  const { web } = await serve(git, PART);
  expect(barewiki([git.path, "--subdir", "dosc"]).status).toBe(1);
  expect(barewiki([git.path, "--subdir", ".", "--port", new URL(web.url).port]).stderr).toContain("in use");
  expect(shown(git.path)).toMatchObject({ branch: "wiki", folder: "docs" });
});

test("a running server follows an admin's change, but not the start of another server", async () => {
  const git = appRepository();
  await runOnce({ repo: git.path, subdir: "docs" });
  const server = await serve(git);
  expect(await homeText(await serve(git, { branch: "wiki", subdir: "." }))).toBe("code");
  expect(await homeText(server)).toBe("main docs");

  barewiki(["wiki", "set", "main", "--subdir", "docs", "--data", git.path]);
  expect(await homeText(server)).toBe("wiki docs");
  await server.web.post("/-/settings", { do: "describe", branch: "", subdir: "" });
  expect([await homeText(server), shown(git.path).branch]).toEqual(["code", "main"]);
});

test("the settings screen shows what is served, and refuses a change that a flag would overrule", async () => {
  const server = await serve(appRepository(), PART);
  const screen = await server.web.get("/-/settings");
  expect([screen.values("[name=branch]", "value")[0], screen.fields.subdir]).toEqual(["wiki", "docs"]);
  const describe = (changes) => server.web.post("/-/settings", { do: "describe", ...PART, ...changes });
  expect((await describe({ title: "Manual" })).status).toBe(303);
  expect((await describe({ subdir: "" })).text(".notice")).toContain("“subdir” is “docs”");
  expect(await homeText(server)).toBe("wiki docs");
});

test("the settings file counts before the first start, but not where a flag overruled it, nor for another wiki", async () => {
  const [git, data] = [appRepository(), temporaryFolder()];
  barewiki(["import", git.path, "--data", data]);
  barewiki(["wiki", "add", "other", "--repo", git.path, "--data", data]);
  writeFileSync(join(data, "barewiki.yml"), "branch: wiki\nsubdir: docs\n");
  expect(shown(data)).toMatchObject({ branch: "wiki", folder: "docs" });
  expect(shown(data, "other")).toMatchObject({ branch: "main", folder: "." });
  await runOnce({ data, branch: "main" });
  expect(shown(data)).toMatchObject({ branch: "main", folder: "docs" });
});

test("the repository is recorded too, and one that has moved keeps its folder", async () => {
  const [git, data] = [appRepository(), temporaryFolder()];
  await runOnce({ data });
  await runOnce({ repo: git.path, data, subdir: "docs" });
  expect(await servedHome(["--data", data])).toBe("main docs");
  const moved = join(temporaryFolder(), "moved.git");
  renameSync(git.path, moved);
  await runOnce({ repo: moved, data });
  expect(shown(data)).toMatchObject({ repository: moved, folder: "docs" });
});

test("a bare repository's branch is followed through a rename, unless it was asked for by name", async () => {
  const git = appRepository();
  await runOnce({ repo: git.path });
  git.run("branch", "-m", "main", "trunk");
  await runOnce({ repo: git.path });
  expect(shown(git.path).branch).toBe("trunk");
  await runOnce({ repo: git.path, branch: "wiki" });
  git.run("branch", "-D", "wiki");
  await expect(createApp({ repo: git.path })).rejects.toThrow(/no branch “wiki”.*--branch: trunk/);
});

test("a folder that is a submodule is refused as one", async () => {
  const git = appRepository();
  git.commit({ manual: { mode: "160000", content: git.head } });
  await expect(createApp({ repo: git.path, subdir: "manual" })).rejects.toThrow(
    "“manual” is a git submodule",
  );
});
