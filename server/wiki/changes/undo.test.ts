import { expect, test } from "vitest";
import { numberedLines } from "../../../e2e/support/random.ts";
import { AUTHOR, openWiki } from "../../../e2e/support/wiki.ts";
import { restoreFile, revertCommit } from "./undo.ts";

test("a revert follows the row that it undoes through a sort", async () => {
  const table = (...rows) => `| Host | State |\n|---|---|\n${rows.map((row) => `| ${row} |\n`).join("")}`;
  const { git, wiki } = await openWiki({ "Page.md": table("web | up", "db | up") });
  const mistake = git.commit({ "Page.md": table("web | down", "db | up") });
  git.commit({ "Page.md": table("db | down", "web | down") });
  const { commit } = await revertCommit(wiki, { author: AUTHOR }, await wiki.at(mistake));
  expect(commit).toBe(git.head);
  expect(git.read("Page.md")).toBe(table("db | down", "web | up"));
});

test("a revert undoes a commit that added, deleted and moved files", async () => {
  const text = numberedLines(30);
  const { git, wiki } = await openWiki({ "a.md": text, "b.md": "gone", dir: "a file" });
  git.commit({ "a.md": null, "moved.md": `${text}more\n`, "b.md": null, dir: null, "dir/c.md": "added" });
  await revertCommit(wiki, { author: AUTHOR }, wiki.tip());
  expect(git.run("rev-parse", "HEAD:")).toBe(git.run("rev-parse", "HEAD~2:"));
});

test("a restore makes no name that differs from another only by case", async () => {
  const { git, wiki } = await openWiki({ "Foo.md": "old" });
  const old = wiki.tip();
  git.commit({ "Foo.md": null, "foo.md": "something else" });
  const restoring = restoreFile(
    wiki,
    { base: wiki.tip(), author: AUTHOR },
    "Foo.md",
    old,
    old.file("Foo.md"),
  );
  await expect(restoring).rejects.toMatchObject({ code: "PATH_TAKEN" });
});
