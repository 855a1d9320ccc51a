import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { appRepository, backUp, homeText, start } from "../../e2e/support/app-repository.ts";
import { barewiki } from "../../e2e/support/command.ts";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { serve } from "../../e2e/support/serve.ts";
import { otherWiki } from "../../e2e/support/team.ts";
import { textOnDisk } from "../../e2e/support/work-tree.ts";
import { withAccounts } from "./data-folder.ts";

test("a restored backup serves the same branch and folder, also where flags overruled the settings file", async () => {
  const [git, data] = [appRepository(), temporaryFolder()];
  writeFileSync(join(data, "barewiki.yml"), "branch: main\nsubdir: .\n# Ours\nanonymous-name: Guest\n");
  await serve(git, { data, branch: "wiki", subdir: "docs" });
  const backup = backUp(backUp(data));
  const restored = await start(["--data", backup]);
  expect(await homeText(restored)).toBe("wiki docs");
  expect((await restored.web.get("/")).text(".brand")).toBe("wiki");
  expect((await restored.web.get("/README")).status).toBe(404);
  expect((await restored.web.get("/-/git/main.git/info/refs?service=git-upload-pack")).status).toBe(404);
  expect(readFileSync(join(backup, "barewiki.yml"), "utf8")).toBe("# Ours\nanonymous-name: Guest\n");
});

test("a backup of work trees has the served branches, wherever their owner is, and writes to neither", async () => {
  const [notes, ops] = [Git.clone(appRepository().path), Git.clone(appRepository().path)];
  await otherWiki(await serve(notes, { subdir: "docs" }), "ops", ops, { subdir: "docs" });
  for (const git of [notes, ops]) git.run("checkout", "-q", "wiki");
  const backup = backUp(notes.path);
  for (const git of [notes, ops]) git.run("checkout", "-q", "main");

  const { web } = await start(["--data", backup]);
  for (const [git, prefix, name] of [
    [notes, "", "main"],
    [ops, "/~ops", "ops"],
  ]) {
    const editor = await web.get(`${prefix}/-/edit/Home`);
    expect(editor.fields.content).toBe("main docs");
    await editor.submit({ content: "restored" });
    expect(new Git(join(backup, `${name}.git`)).read("docs/Home.md")).toBe("restored");
    expect([textOnDisk(git.path, "docs/Home.md"), git.commitCount]).toEqual(["main docs", 1]);
  }
});

test("a backup's remotes are paused until someone resumes them, and the original's are not", async () => {
  const [git, host] = [appRepository(), Git.init()];
  barewiki(["remote", "add", host.path, "--data", git.path]);
  const backup = backUp(git.path);
  const findPause = async (data) => {
    const remote = await withAccounts({ data }, ({ remotes }) => remotes.get("main", "origin"));
    return remote.paused;
  };
  const reasons = [await findPause(join(git.path, "barewiki")), await findPause(backup)];
  expect(reasons).toEqual([null, expect.stringContaining("is a backup")]);
  barewiki(["sync", "--data", backup]);
  expect(host.run("for-each-ref")).toBe("");
  barewiki(["remote", "resume", "origin", "--data", backup]);
  barewiki(["sync", "--data", backup]);
  expect(host.head).toBe(git.head);
});

test("a backup of a partial clone says what is missing, and leaves nothing", () => {
  const source = appRepository();
  source.run("config", "uploadpack.allowFilter", "true");
  const { path } = Git.clone(`file://${source.path}`, "--bare", "--filter=blob:none");
  const folder = temporaryFolder();
  const { status, stderr } = barewiki(["backup", "--data", path, "--out", join(folder, "backup")]);
  expect([status, stderr, readdirSync(folder)]).toEqual([
    1,
    expect.stringContaining("is a partial clone"),
    [],
  ]);
});
