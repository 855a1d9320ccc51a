import { describe, expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { AUTHOR, openSharedWiki, openWiki } from "../../../e2e/support/wiki.ts";
import { restoreFile } from "../changes/undo.ts";
import { readText } from "../page-text.ts";
import { findDiff } from "./find-diff.ts";
import { findRestore } from "./find-restore.ts";

const texts = (wiki, { change }) => [change.before, change.after].map((file) => readText(wiki, file).text);

test("a page is compared with and restored from its own past, not that of an earlier page of its name", async () => {
  const git = Git.with({ "Plan.md": "unrelated\n", "Draft.md": "first\n" });
  const firstCommit = git.head;
  git.commit({ "Draft.md": "second\n" });
  git.commit({ "Old plan.md": { from: "Plan.md" } });
  git.commit({ "Plan.md": { from: "Draft.md" } });
  const { wiki } = await openWiki(git);
  const first = wiki.snapshotAt(firstCommit);
  const tip = wiki.tip();

  const diff = await findDiff(wiki, { address: "Plan", from: first, to: tip });
  expect(texts(wiki, diff)).toEqual(["first\n", "second\n"]);

  const { path, version } = await findRestore(wiki, "Plan", first, tip);
  await restoreFile(wiki, { base: tip, author: AUTHOR }, path, first, version);
  expect(git.read("Plan.md")).toBe("first\n");
});

describe("for a page that was edited on a branch, merged and then moved", async () => {
  const git = Git.with({ "Old.md": "one\n" });
  const root = git.head;
  const side = git.commit(
    { "Old.md": "two\n" },
    { branch: "side", parents: [root], author: "jd <jd@laptop>" },
  );
  const main = git.commit({ ".mailmap": "Jane <jane@work> <jd@laptop>\nSomeone Else <jane@work>\n" });
  const merge = git.commit({ "Old.md": "two\n" }, { parents: [main, side] });
  git.commit({ "New.md": { from: "Old.md" } });
  const { wiki } = await openSharedWiki(git);

  test.each(["Old", "New"])("the latest change up to the merge is found by the name %s", async (address) => {
    const diff = await findDiff(wiki, { address, from: null, to: wiki.snapshotAt(merge) });
    expect([diff.from.id, diff.to.id, texts(wiki, diff)]).toEqual([root, side, ["one\n", "two\n"]]);
    expect(diff.commit.author.name).toBe(git.run("log", "-1", "--format=%aN", side));
  });

  test("a restore by the old name goes to the new one", async () => {
    const { path, version } = await findRestore(wiki, "Old", wiki.snapshotAt(root), wiki.tip());
    expect([version.path, path]).toEqual(["Old.md", "New.md"]);
  });

  test("a name that the page never had is not found", async () => {
    const old = wiki.snapshotAt(root);
    const notFound = { code: "NOT_FOUND" };
    await expect(findDiff(wiki, { address: "No", from: old, to: wiki.tip() })).rejects.toMatchObject(
      notFound,
    );
    await expect(findRestore(wiki, "No", old, wiki.tip())).rejects.toMatchObject(notFound);
  });
});
