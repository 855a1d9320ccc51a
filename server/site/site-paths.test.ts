import { existsSync, mkdirSync, readdirSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { appRepository, backUp, servedHome, start } from "../../e2e/support/app-repository.ts";
import { barewiki } from "../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { findSitePaths } from "./site-paths.ts";

test("a repository stands for the data folder in its git directory, and any other folder for itself", () => {
  const bare = realpathSync(appRepository().path);
  const clone = realpathSync(Git.clone(bare).path);
  const plain = temporaryFolder();
  const inClone = join(clone, ".git/barewiki");
  expect(findSitePaths({ data: bare })).toEqual({ data: join(bare, "barewiki"), home: bare });
  expect(findSitePaths({ data: join(bare, "barewiki") })).toEqual(findSitePaths({ data: bare }));
  expect(findSitePaths({ data: clone }).data).toBe(inClone);
  expect(findSitePaths({ data: join(clone, ".git") }).data).toBe(inClone);
  for (const data of [plain, join(plain, "new"), join(clone, "docs"), join(clone, "barewiki")])
    expect(findSitePaths({ data })).toEqual({ data });

  mkdirSync(inClone);
  writeFileSync(join(inClone, "site.db"), "");
  expect(findSitePaths({ data: clone }).data).toBe(inClone);
  writeFileSync(join(bare, "site.db"), "");
  expect(findSitePaths({ data: bare })).toEqual({ data: bare });
});

test("an account that is added before the first start counts", async () => {
  const git = Git.clone(appRepository().path);
  expect(barewiki(["user", "add", "ada", "--admin", "--data", git.path]).status).toBe(0);
  expect((await (await start([git.path])).web.get("/")).location).toContain("/-/sign-in");
  expect(git.run("status", "--porcelain")).toBe("");
});

test("before the first start, sync, backup and serve act on the repository, and make no starter pages", async () => {
  const [git, host] = [appRepository(), Git.init()];
  const before = readdirSync(git.path);
  expect(new Git(join(backUp(git.path), "main.git")).head).toBe(git.head);
  expect(readdirSync(git.path)).toEqual(before);

  barewiki(["remote", "add", host.path, "--data", git.path]);
  expect(barewiki(["sync", "--data", git.path]).status).toBe(0);
  expect(host.head).toBe(git.head);
  expect(await servedHome(["--data", git.path])).toBe("code");
  expect(existsSync(join(git.path, "barewiki/main.git"))).toBe(false);
});

test("before the first start, an import is added beside the repository's own wiki", () => {
  const { path } = appRepository();
  const imported = barewiki(["import", Git.with({ "Home.md": "" }).path, "--name", "ops", "--data", path]);
  expect(imported.stdout).toContain("/~ops/");
  expect(barewiki(["wiki", "list", "--data", path]).stdout).toBe("main\t/\t..\nops\t/~ops/\tops.git\n");
});
