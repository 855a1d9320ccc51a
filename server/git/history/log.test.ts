import { describe, expect, test } from "vitest";
import { corpus, FIXTURES, Git } from "../../../e2e/support/git.ts";
import { randomHistory } from "../../../e2e/support/histories.ts";
import { collect, numberedLines } from "../../../e2e/support/random.ts";
import { Repository } from "../repository.ts";

const ids = (commits) => commits.map((commit) => commit.id);
const readLog = async (git, path) => collect((await Repository.open(git.path)).log("HEAD", path));

/** Compares a log with git's, for a page that was never renamed. */
function expectHistoryByDefinition(git, path, log) {
  const commits = log.map((entry) => entry.commit);
  const pathspec = `:(literal)${path}`;
  const plain = git.lines("log", "--full-history", "--no-merges", "--format=%H", "--", pathspec);
  expect(ids(commits.filter(({ parents }) => parents.length < 2)).sort()).toEqual(plain.sort());

  const merges = git.lines("rev-list", "--merges", "--parents", "HEAD").map((line) => line.split(" "));
  const questions = merges.flat().map((id) => `${id}:${path}\n`);
  const answers = git
    .bytes(["cat-file", "--batch-check=%(objectname)"], questions.join(""))
    .toString()
    .split("\n");
  const own = merges.filter((family) => {
    const [merged, ...parents] = answers
      .splice(0, family.length)
      .map((id) => (id.endsWith("missing") ? null : id));
    return !parents.includes(merged);
  });
  expect(ids(commits.filter(({ parents }) => parents.length > 1)).sort()).toEqual(
    own.map(([id]) => id).sort(),
  );
}

describe.each([1, 2, 3, 4])("in a random history with merges and wrong clocks (seed %i)", (seed) => {
  test("a page's history is the defined one, and no commit comes after its parent", async () => {
    const git = randomHistory(seed);
    const order = git.lines("rev-list", "--parents", "HEAD").map((line) => line.split(" "));
    const parents = new Map(order.map(([id, ...rest]) => [id, rest]));
    const ancestors = (id, found = new Set()) => {
      for (const parent of parents.get(id)) if (!found.has(parent)) ancestors(parent, found.add(parent));
      return found;
    };
    for (const path of git.files()) {
      const log = await readLog(git, path);
      expectHistoryByDefinition(git, path, log);
      for (const [index, { commit }] of log.entries()) {
        const behind = ancestors(commit.id);
        expect(log.slice(0, index).filter((earlier) => behind.has(earlier.commit.id))).toEqual([]);
      }
    }
  });

  test("walks and merge bases agree with git", async () => {
    const git = randomHistory(seed);
    const repository = await Repository.open(git.path);
    const all = git.lines("rev-list", "HEAD");
    expect(ids(await collect(repository.walk()))).toEqual(all);
    expect(ids(await collect(repository.walk("HEAD", { firstParent: true })))).toEqual(
      git.lines("rev-list", "--first-parent", "HEAD"),
    );
    for (let index = 0; index + 3 < all.length; index += 2) {
      const pair = [all[index], all[index + 3]];
      expect(git.lines("merge-base", "--all", ...pair)).toContain(await repository.mergeBase(...pair));
    }
  });
});

test.skipIf(!FIXTURES)(
  "every page of a real wiki has the defined history, with git's line counts",
  async () => {
    const git = corpus("typescript-wiki");
    const repository = await Repository.open(git.path);
    const renamed = new Set(git.lines("log", "-M", "-m", "--diff-filter=R", "--name-only", "--format="));
    let checked = 0;
    for (const path of git.files().filter((file) => file.endsWith(".md") && !renamed.has(file))) {
      const log = await collect(repository.log("HEAD", path));
      expectHistoryByDefinition(git, path, log);
      const format = ["--full-history", "--no-merges", "--minimal", "--numstat", "--format=%H"];
      const counts = git.run("log", ...format, "--", `:(literal)${path}`);
      for (const { commit, added, removed } of log.filter((entry) => entry.commit.parents.length < 2)) {
        const [, gitAdded, gitRemoved] = new RegExp(`${commit.id}\\s+(\\d+)\\s+(\\d+)`)
          .exec(counts)
          .map(Number);
        // Git gives up the shortest diff where many lines are blank; the net change is the same.
        expect(added - removed).toBe(gitAdded - gitRemoved);
        expect(added).toBeLessThanOrEqual(gitAdded);
      }
      checked++;
    }
    expect(checked).toBeGreaterThan(50);
  },
);

describe("renames", () => {
  const text = numberedLines(20);

  test("are followed, even with an edit, and a later page of the old name stays apart", async () => {
    const git = Git.with({ "old.md": text });
    git.commit({ "old.md": null, "dir/new.md": `${text}more\n` }, { message: "Move" });
    git.commit({ "old.md": "unrelated\n" });
    expect(await readLog(git, "dir/new.md")).toMatchObject([
      {
        commit: { message: "Move" },
        before: { path: "old.md" },
        after: { path: "dir/new.md" },
        added: 1,
        removed: 0,
      },
      { before: null, after: { path: "old.md" }, added: 20 },
    ]);
  });

  test("bring in the edits that another branch made under the old name", async () => {
    const git = Git.with({ "old.md": text });
    const root = git.head;
    const moved = git.commit({ "new.md": { from: "old.md" } });
    const edited = git.commit({ "old.md": `${text}more\n` }, { branch: "side", parents: [root] });
    const merged = git.commit({ "new.md": `${text}more\n` }, { parents: [moved, edited] });
    expect(ids((await readLog(git, "new.md")).map((entry) => entry.commit))).toEqual([
      merged,
      edited,
      moved,
      root,
    ]);
  });

  test("are not seen between files that are unalike", async () => {
    const git = Git.with({ "old.md": text });
    git.commit({ "old.md": null, "new.md": numberedLines(20, "other") });
    expect(await readLog(git, "new.md")).toHaveLength(1);
  });

  test("pair files of one content by name", async () => {
    const git = Git.with({ "a/x.md": "same", "a/y.md": "same" });
    git.commit({ "a/x.md": null, "a/y.md": null, "b/y.md": "same", "c/x.md": "same" });
    const changes = await (await Repository.open(git.path)).diffTrees("HEAD~1", "HEAD");
    expect(changes.map(({ before, after }) => `${before.path} ${after.path}`)).toEqual([
      "a/y.md b/y.md",
      "a/x.md c/x.md",
    ]);
  });
});

test("a file's date is that of its last change", async () => {
  const git = Git.with({ "a.md": "1" }, { time: 1000 });
  git.commit({ "b.md": "2" }, { time: 2000 });
  const repository = await Repository.open(git.path);
  expect(await repository.fileDate("HEAD", "a.md")).toEqual(new Date(1_000_000));
  expect(await repository.fileDate("HEAD", "none.md")).toBeNull();
});

test("a long walk lets other work run, and stops when told to", async () => {
  const repository = await Repository.open(randomHistory(1, { commits: 3000 }).path);
  const stop = new AbortController();
  setImmediate(() => stop.abort());
  await expect(collect(repository.log("HEAD", "none.md", { signal: stop.signal }))).rejects.toThrow(/abort/);
});
