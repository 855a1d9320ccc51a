import { describe, expect, test, vi } from "vitest";
import { Git } from "../../e2e/support/git.ts";
import { collect, seeded } from "../../e2e/support/random.ts";
import { portableName } from "./names.ts";
import { EMPTY_TREE } from "./object.ts";
import { Repository } from "./repository.ts";

const author = { name: "A", email: "a@example.com" };
// Names that sort differently as folders, as bytes and as JavaScript strings.
const NAMES = ["a", "a.md", "a-b", "a0", "a b", "B", "é", "\uff5e", "😀", "_"];

async function open(files) {
  const git = Git.with(files);
  const repository = await Repository.open(git.path);
  return { git, repository, root: await repository.findRoot(), blob: await repository.makeBlob("new") };
}

function treeByGit(git, files) {
  const env = { GIT_INDEX_FILE: "oracle-index" };
  git.bytes(["read-tree", "--empty"], undefined, env);
  const listing = [...files].map(([path, id]) => `100644 ${id}\t${path}\0`).join("");
  git.bytes(["update-index", "-z", "--index-info"], listing, env);
  return git.bytes(["write-tree"], undefined, env).toString().trim();
}

test.each([1, 2, 3, 4, 5])(
  "random changes give the trees and diffs that git gives (seed %i)",
  async (seed) => {
    const random = seeded(seed);
    const git = Git.init();
    const repository = await Repository.open(git.path);
    const files = new Map();
    const under = (path) =>
      [...files.keys()].filter((other) => other === path || other.startsWith(`${path}/`));
    const isFree = (path) =>
      under(path).length === 0 && ![...files.keys()].some((file) => path.startsWith(`${file}/`));
    let tip = null;
    let tree = EMPTY_TREE;

    for (let step = 0; step < 30; step++) {
      const changes = [];
      for (let count = 1 + random.below(8); count > 0; count--) {
        const path = Array.from({ length: 1 + random.below(3) }, () => random.pick(NAMES)).join("/");
        const names = random.pick([...files.keys()])?.split("/");
        const existing = names?.slice(0, 1 + random.below(names.length + 1)).join("/");
        const dice = random.next();
        if (existing && dice < 0.2) {
          changes.push({ path: existing, delete: true });
          for (const file of under(existing)) files.delete(file);
        } else if (existing && dice < 0.4 && isFree(path) && !path.startsWith(`${existing}/`)) {
          changes.push({ path, from: existing });
          for (const file of under(existing)) {
            files.set(path + file.slice(existing.length), files.get(file));
            files.delete(file);
          }
        } else if (files.has(path) || isFree(path)) {
          files.set(path, await repository.makeBlob(`${step} ${count}`));
          changes.push({ path, blob: files.get(path) });
        }
      }
      const previous = tree;
      tree = await repository.makeTree(tree, changes);
      const commit = await repository.commitTree({
        tree,
        parents: tip ? [tip] : [],
        author,
        message: "Step",
      });
      await repository.updateRef("main", { from: tip, to: commit });
      tip = commit;
      // Checked before the oracle runs, which would write any tree that we had left out.
      expect(git.files().sort()).toEqual([...files.keys()].sort());
      expect(tree).toBe(treeByGit(git, files));
      const diff = await repository.diffTrees(previous, tree, { renames: false });
      expect(diff.map(({ before, after }) => (after ?? before).path)).toEqual(
        git.lines("diff-tree", "-r", "--name-only", previous, tree),
      );
    }
    expect((await collect(repository.listFiles())).map((file) => file.path)).toEqual(git.files());
    git.fsck();
  },
);

test("untouched entries stay byte for byte, and a name that isn't UTF-8 can be edited", async () => {
  const { git, repository, blob } = await open({ "a.md": "a" });
  const old = git.run("rev-parse", "HEAD:a.md");
  const listing = [
    `100755 blob ${old}\trun`,
    `120000 blob ${old}\tlink`,
    `160000 commit ${"1".repeat(40)}\tsub`,
    `100644 blob ${old}\tcaf\xe9.md`,
  ];
  const mktree = (lines) =>
    git
      .bytes(["mktree"], Buffer.from(`${lines.join("\n")}\n`, "latin1"))
      .toString()
      .trim();
  const tree = await repository.makeTree(mktree(listing), [
    { path: "run", blob },
    { path: "café.md", blob },
  ]);
  expect(tree).toBe(mktree(listing.map((line) => (line.startsWith("100") ? line.replace(old, blob) : line))));
});

test("a change reads and writes only the trees on its path", async () => {
  const { git, repository, root, blob } = await open({ "a/b/c.md": "1", "a/x/y.md": "2", "z/z.md": "3" });
  const read = vi.spyOn(repository.objects.database, "read");
  const write = vi.spyOn(repository.objects.database.own, "write");
  await repository.makeTree(root, [{ path: "a/b/c.md", blob }]);
  expect(read.mock.calls.flat()).toEqual(git.lines("rev-parse", "HEAD:", "HEAD:a", "HEAD:a/b"));
  expect(write).toHaveBeenCalledTimes(3);
});

test("removing the last file leaves the empty tree", async () => {
  const { repository, root } = await open({ "a/b/c.md": "1" });
  expect(await repository.makeTree(root, [{ path: "a/b/c.md", delete: true }])).toBe(EMPTY_TREE);
});

describe("new names", () => {
  test.each([
    ...["", ".", "..", "a/../b", "a//b", "a\nb", "a\\b", "\ud800"],
    ...[
      ".git",
      ".GIT/config",
      "git~1",
      ".git. ",
      ".g\u200cit",
      ".git::$INDEX_ALLOCATION",
      ".gitmodules",
      "GITMOD~1",
    ],
    ...["a?.md", "a:b", "nul.md", "COM1", "a.", "a ", "é".repeat(128), `${"a/".repeat(33)}b`],
  ])("%j is refused", async (path) => {
    const { repository, root, blob } = await open({ "x.md": "x" });
    await expect(repository.makeTree(root, [{ path, blob }])).rejects.toMatchObject({ code: "BAD_NAME" });
  });

  test.each(["page.MD", "Docs/new.md", "docs", "page.md/child.md", "Employés.md"])(
    "%j is taken",
    async (path) => {
      const { repository, root, blob } = await open({
        "page.md": "1",
        "docs/a.md": "2",
        "Employe\u0301s.md": "3",
      });
      await expect(repository.makeTree(root, [{ path, blob }])).rejects.toMatchObject({ code: "PATH_TAKEN" });
    },
  );

  test("are made NFC, while an odd name that exists can still be written", async () => {
    const { git, repository, root, blob } = await open({ "Why?.md": "1" });
    const tree = await repository.makeTree(root, [
      { path: "e\u0301.md", blob },
      { path: "Why?.md", blob },
    ]);
    expect(git.files(tree)).toEqual(["Why?.md", "é.md"]);
  });

  test("may differ only by case from the name that they replace", async () => {
    const { git, repository, root } = await open({ "page.md": "1" });
    expect(git.files(await repository.makeTree(root, [{ path: "Page.md", from: "page.md" }]))).toEqual([
      "Page.md",
    ]);
  });

  test("need not be portable when history is restored, but are never .git", async () => {
    const { git, repository, root, blob } = await open({ "x.md": "x" });
    const restore = (path) => repository.makeTree(root, [{ path, blob }], { portable: false });
    expect(git.files(await restore("Why?.md"))).toContain("Why?.md");
    await expect(restore(".Git/x")).rejects.toMatchObject({ code: "BAD_NAME" });
  });

  test.each([
    ["Why?", "Why"],
    ["Help: Intro", "Help - Intro"],
    ["a|b. ", "a-b"],
    ["con", "con_"],
  ])("%j has the portable form %j", (name, portable) => {
    expect(portableName(name)).toBe(portable);
  });
});

test("symlinks lead only to what is inside the tree", async () => {
  const link = (content) => ({ mode: "120000", content });
  const { repository } = await open({
    "docs/a.md": "inside",
    alias: link("docs"),
    "docs/up.md": link("../alias/./a.md"),
    escape: link("../wiki.git/config"),
    absolute: link("/docs/a.md"),
    loop: link("loop"),
  });
  expect(String(await repository.show("HEAD", "alias/up.md"))).toBe("inside");
  expect(await repository.fileSize("HEAD", "alias/up.md")).toBe(6);
  for (const path of ["escape", "absolute", "loop", "docs/../docs/a.md", "docs"]) {
    expect(await repository.show("HEAD", path)).toBeNull();
  }
  expect(await repository.findPath("HEAD", "alias")).toMatchObject({ kind: "symlink" });
});
