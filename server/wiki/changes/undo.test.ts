import { expect, test } from "vitest";
import { AUTHOR, openWiki } from "../../../e2e/support/wiki.ts";
import { revertCommit } from "./undo.ts";

test("a revert follows the row that it undoes through a sort", async () => {
  const table = (...rows) => `| Host | State |\n|---|---|\n${rows.map((row) => `| ${row} |\n`).join("")}`;
  const { git, wiki } = await openWiki({ "Page.md": table("web | up", "db | up") });
  const mistake = git.commit({ "Page.md": table("web | down", "db | up") });
  git.commit({ "Page.md": table("db | down", "web | down") });
  const { commit } = await revertCommit(wiki, { author: AUTHOR }, await wiki.at(mistake));
  expect(commit).toBe(git.head);
  expect(git.read("Page.md")).toBe(table("db | down", "web | up"));
});
