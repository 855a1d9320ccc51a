import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { appRepository, homeText, shown, start } from "../../e2e/support/app-repository.ts";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { serve } from "../../e2e/support/serve.ts";
import { textOnDisk } from "../../e2e/support/work-tree.ts";
import { createApp } from "../index.ts";

const source = () => Git.with({ "Home.md": "old" }).path;

async function runOnce(options) {
  await (await createApp(options)).close();
}

function withSeparateGitDir(name = "notes.git") {
  const gitDir = new Git(join(temporaryFolder(), name));
  return { gitDir, tree: Git.clone(source(), `--separate-git-dir=${gitDir.path}`) };
}

function withLinkedTree() {
  const [git, tree] = [Git.with({ "Home.md": "old" }), new Git(join(temporaryFolder(), "linked"))];
  git.run("worktree", "add", "-q", tree.path, "main");
  return { git, tree };
}

function withSubmodule() {
  const project = Git.clone(source());
  project.run("-c", "protocol.file.allow=always", "submodule", "add", "-q", source(), "docs");
  const gitDir = new Git(join(project.path, ".git/modules/docs"));
  return { project, gitDir, tree: new Git(join(project.path, "docs")) };
}

describe("after a restart", () => {
  test("the same branch is served while the owner is on another, and their files are left alone", async () => {
    const git = Git.clone(appRepository().path);
    await runOnce({ repo: git.path, subdir: "docs" });
    git.run("checkout", "-q", "wiki");
    const server = await serve(git);
    expect(await homeText(server)).toBe("main docs");
    await server.web.edit("Home", "saved");
    expect([git.read("docs/Home.md", "main"), textOnDisk(git.path, "docs/Home.md")]).toEqual([
      "saved",
      "wiki docs",
    ]);

    git.run("branch", "-D", "main");
    await expect(createApp({ repo: git.path })).rejects.toThrow("no branch “main”");
  });

  test.each([true, false])("a branch that is being rebased is served (recorded: %s)", async (recorded) => {
    const git = Git.clone(source());
    git.commit({ "Home.md": "new" });
    git.run("reset", "-q", "--hard");
    if (recorded) await runOnce({ repo: git.path });
    git.bytes(["rebase", "-i", "HEAD~1"], "", { GIT_SEQUENCE_EDITOR: "echo break >" });
    const server = await serve(git);
    expect(await homeText(server)).toBe("new");
    expect((await server.web.edit("Home", "saved")).text(".notice")).toContain("rebase is under way");
    git.run("rebase", "--abort");
    await server.web.edit("Home", "saved");
    expect(textOnDisk(git.path, "Home.md")).toBe("saved");
  });
});

describe("files go to the real work tree, and nowhere else", () => {
  test.each([
    ["a submodule", withSubmodule, "tree"],
    ["a submodule that is named by its git directory", withSubmodule, "gitDir"],
    ["a separate git directory", withSeparateGitDir, "tree"],
  ])("%s", async (_, make, named) => {
    const made = make();
    const { tree, gitDir } = made;
    const beside = readdirSync(join(gitDir.path, ".."));
    await (await serve(made[named])).web.edit("Home", "saved");
    expect([textOnDisk(tree.path, "Home.md"), tree.run("status", "--porcelain")]).toEqual(["saved", ""]);
    expect(readdirSync(join(gitDir.path, ".."))).toEqual(beside);
  });

  test("a separate git directory is read-only until its work tree has been named once", async () => {
    const { tree, gitDir } = withSeparateGitDir();
    const refused = await (await serve(gitDir)).web.post("/-/edit/New", { content: "typed" });
    expect([refused.status, refused.text()]).toEqual([403, expect.stringContaining("Serve that folder")]);

    await runOnce({ repo: tree.path });
    const data = join(gitDir.path, "barewiki");
    await (await start(["--data", data])).web.edit("Home", "saved");
    expect([textOnDisk(tree.path, "Home.md"), shown(data)["work tree"]]).toEqual(["saved", tree.path]);
    expect(readdirSync(join(gitDir.path, ".."))).toEqual(["notes.git"]);
  });

  test("core.worktree names the folder", async () => {
    const [git, folder] = [Git.with({ "Home.md": "old" }), temporaryFolder()];
    git.run("config", "core.bare", "false");
    git.run("config", "core.worktree", folder);
    git.run("reset", "-q", "--hard");
    await (await serve(git)).web.edit("Home", "saved");
    expect(textOnDisk(folder, "Home.md")).toBe("saved");
  });

  test("a folder that was deleted is not made again, and one that took its place is left alone", async () => {
    const { tree, gitDir } = withSeparateGitDir(".git");
    const { web } = await serve(tree);
    rmSync(tree.path, { recursive: true });
    await web.edit("Home", "saved");
    expect([gitDir.read("Home.md"), existsSync(tree.path)]).toEqual(["saved", false]);

    mkdirSync(tree.path);
    const restarted = await start(["--data", join(gitDir.path, "barewiki")]);
    await restarted.web.edit("New", "saved");
    expect([gitDir.read("New.md"), readdirSync(tree.path)]).toEqual(["saved", []]);
    expect(readdirSync(join(gitDir.path, ".."))).toEqual([".git"]);
    expect(restarted.log()).toContain("is gone");
  });

  test("the empty folder of a submodule that was deleted stays empty", async () => {
    const { tree, gitDir } = withSubmodule();
    const { web } = await serve(tree);
    rmSync(tree.path, { recursive: true });
    mkdirSync(tree.path);
    expect((await web.edit("New", "saved")).status).toBe(303);
    expect([readdirSync(tree.path), existsSync(join(gitDir.path, "../New.md"))]).toEqual([[], false]);
  });

  test("a linked work tree that comes back undoes nothing, and one that is locked is waited for", async () => {
    const { git, tree } = withLinkedTree();
    const { web } = await serve(git);
    renameSync(tree.path, `${tree.path}.away`);
    await web.edit("Home", "saved");
    git.run("worktree", "lock", tree.path);
    expect((await web.post("/-/edit/New", { content: "typed" })).text()).toContain("is locked");
    renameSync(`${tree.path}.away`, tree.path);
    tree.run("commit", "-q", "--allow-empty", "-m", "By hand");
    expect(git.files()).toEqual(["Home.md"]);
    expect(git.read("Home.md")).toBe("saved");
  });

  test("a data folder still opens after the linked work tree that it served was removed", async () => {
    const { git, tree } = withLinkedTree();
    await runOnce({ repo: tree.path });
    git.run("worktree", "remove", tree.path);
    await (await start(["--data", git.path])).web.edit("Home", "saved");
    expect([git.read("Home.md"), existsSync(tree.path)]).toEqual(["saved", false]);
  });
});
