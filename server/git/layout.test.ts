import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Git, temporaryFolder } from "../../e2e/support/git.ts";
import { collect } from "../../e2e/support/random.ts";
import { Config, parseConfig } from "./config.ts";
import { Repository } from "./repository.ts";

function twoCommits() {
  const git = Git.with({ "a.md": "one", "b.md": "other" });
  git.commit({ "a.md": "two" });
  return git;
}

describe("opening", () => {
  test("a repository that we make is one that git accepts", async () => {
    const path = join(temporaryFolder(), "new/wiki.git");
    const repository = await Repository.init(path, { branch: "trunk" });
    expect(await repository.resolve("HEAD")).toBeNull();
    expect(new Git(path).run("symbolic-ref", "HEAD")).toBe("refs/heads/trunk");
    expect(new Git(path).run("rev-parse", "--is-bare-repository")).toBe("true");
    await expect(Repository.init(path)).rejects.toMatchObject({ code: "ALREADY_EXISTS" });
  });

  test.each([
    ["a work tree", (git) => Git.clone(git.path).path],
    ["a git directory", (git) => join(Git.clone(git.path).path, ".git")],
    ["a clone with alternates", (git) => Git.clone(git.path, "--bare", "--shared").path],
    ["a gitdir file", (git) => Git.clone(git.path, `--separate-git-dir=${temporaryFolder()}/git`).path],
    [
      "a linked work tree",
      (git) => git.run("worktree", "add", "-q", "../linked") || join(git.path, "../linked"),
    ],
    ["a repository with no config", (git) => rmSync(join(git.path, "config")) ?? git.path],
  ])("%s", async (_, prepare) => {
    const repository = await Repository.open(prepare(twoCommits()));
    expect(String(await repository.show("HEAD~1", "a.md"))).toBe("one");
  });

  test("history ends at the edge of a shallow clone", async () => {
    const repository = await Repository.open(
      Git.clone(`file://${twoCommits().path}`, "--bare", "--depth=1").path,
    );
    expect(await collect(repository.log("HEAD", "a.md"))).toMatchObject([{ before: null, added: 1 }]);
  });

  test("a file that a partial clone lacks is an error for that file alone", async () => {
    const source = Git.with({ "small.md": "small", "large.md": "x".repeat(5000) });
    source.run("config", "uploadpack.allowFilter", "true");
    const repository = await Repository.open(
      Git.clone(`file://${source.path}`, "--bare", "--filter=blob:limit=1k").path,
    );
    expect(String(await repository.show("HEAD", "small.md"))).toBe("small");
    await expect(repository.show("HEAD", "large.md")).rejects.toMatchObject({ code: "OBJECT_MISSING" });
  });

  test.each([
    ["objectFormat = sha256", /SHA-256.*fast-export/],
    ["refStorage = reftable", /reftable.*git refs migrate/],
    ["futureThing = true", /futurething/],
  ])("the extension %s is refused by name", async (line, message) => {
    const git = Git.init();
    appendFileSync(join(git.path, "config"), `[core]\nrepositoryformatversion = 1\n[extensions]\n${line}\n`);
    await expect(Repository.open(git.path)).rejects.toThrow(message);
  });

  test("a plain folder is not a repository", async () => {
    await expect(Repository.open(temporaryFolder())).rejects.toMatchObject({ code: "NOT_A_REPOSITORY" });
  });
});

describe("config", () => {
  test("reads as git reads it", () => {
    const folder = temporaryFolder();
    const text = [
      '\ufeff# note\r\n[User] Name = "  A \\"B\\" "  C ; comment',
      "\tflag",
      "empty =",
      '[remote "Or\\"igin"]\nurl = one\\\ntwo "#x"\nurl=\\tthree',
      "[Old.Style]\nkey = a  b",
    ].join("\n");
    writeFileSync(join(folder, "config"), text);
    const listed = parseConfig(text).map(([key, value]) => (value === null ? key : `${key}\n${value}`));
    expect(listed).toEqual(new Git(folder).run("config", "-f", "config", "-lz").split("\0").slice(0, -1));
    const config = new Config(parseConfig(text));
    expect(config.get('REMOTE.Or"igin.URL')).toBe("\tthree");
    expect([config.getBoolean("user.flag"), config.getBoolean("user.empty")]).toEqual([true, false]);
  });

  test("follows includes, and conditional ones that match", () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, "name"), "[user]\nname = Included");
    writeFileSync(join(folder, "work"), "[user]\nemail = work@example.com");
    writeFileSync(join(folder, "config"), '[include]\npath = name\n[includeIf "gitdir:work/"]\npath = work');
    const read = (gitDir) => Config.read([join(folder, "config")], gitDir);
    expect(read("/home/a/work/wiki.git").get("user.email")).toBe("work@example.com");
    expect(read("/home/a/homework/wiki.git").get("user.email")).toBeUndefined();
    expect(read("/").get("user.name")).toBe("Included");
  });

  test("names the line that is malformed", () => {
    expect(() => parseConfig('[a]\nb = "open')).toThrow(/Line 2/);
  });
});
