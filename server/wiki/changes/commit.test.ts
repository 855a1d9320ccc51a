import { expect, test, vi } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { editPage, openWiki } from "../../../e2e/support/wiki.ts";
import { textOnDisk } from "../../../e2e/support/work-tree.ts";

test("a save makes a blob, a tree and a commit, and then moves the branch and writes its reflog", async () => {
  const { git, wiki } = await openWiki({ "Page.md": "old\n" });
  git.run("config", "core.logAllRefUpdates", "true");
  git.commit({ "Other.md": "starts the reflog" });
  const steps = ["makeBlob", "makeTree", "commitTree", "updateRef"];
  const spies = steps.map((step) => vi.spyOn(wiki.repository, step));
  await editPage(wiki, "Page", "new\n", { message: "Renew\n\nIt was old." });

  const order = spies.flatMap((spy) => spy.mock.invocationCallOrder);
  expect(order).toEqual([order[0], order[0] + 1, order[0] + 2, order[0] + 3]);
  expect(git.run("reflog", "-1", "--format=%gn: %gs", "main")).toBe("Ada: commit: Renew");
});

test("if another process moves the branch first, the save starts again and keeps both edits", async () => {
  const { git, wiki } = await openWiki({ "Page.md": "one\n\ntwo\n" });
  const { repository } = wiki;
  const updateRef = repository.updateRef.bind(repository);
  let pushed: string;
  vi.spyOn(repository, "updateRef").mockImplementationOnce((ref, update) => {
    pushed = git.commit({ "Page.md": "ONE\n\ntwo\n" });
    return updateRef(ref, update);
  });
  const saved = await editPage(wiki, "Page", "one\n\nTWO\n");
  expect([saved.mergedWith, git.read("Page.md"), git.commitCount]).toEqual([pushed, "ONE\n\nTWO\n", 3]);
});

test("if the branch can't be moved, its work tree is put back, and the next save goes through", async () => {
  const git = Git.clone(Git.with({ "Page.md": "old\n" }).path);
  const { wiki } = await openWiki(git);
  vi.spyOn(wiki.repository, "updateRef").mockRejectedValueOnce(new Error("The disk is full"));
  await expect(editPage(wiki, "Page", "new\n")).rejects.toThrow("The disk is full");
  expect([textOnDisk(git.path, "Page.md"), git.run("status", "--porcelain")]).toEqual(["old\n", ""]);

  await editPage(wiki, "Page", "new\n");
  expect([textOnDisk(git.path, "Page.md"), git.run("status", "--porcelain")]).toEqual(["new\n", ""]);
});
