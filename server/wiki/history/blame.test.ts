import { expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { numberedLines } from "../../../e2e/support/random.ts";
import { openWiki } from "../../../e2e/support/wiki.ts";
import { blame } from "./blame.ts";

test("blame agrees with git through edits, a rename and a merge", async () => {
  const text = numberedLines(12);
  const git = Git.with({ "Old.md": text });
  const root = git.head;
  const side = git.commit(
    { "Old.md": text.replace("line 9", "side") },
    { branch: "side", parents: [root], message: "Side" },
  );
  const moved = git.commit({ "Old.md": null, "New.md": text.replace("line 2\n", "two\nmore\n") });
  git.commit(
    { "New.md": `${text.replace("line 2\n", "two\nmore\n").replace("line 9", "side")}merged\n` },
    { parents: [moved, side] },
  );
  const { wiki } = await openWiki(git);
  const tip = wiki.tip();
  const { lines, complete } = await blame(wiki, tip, tip.file("New.md"));
  expect([complete, ...lines.map(({ revision }) => revision.commit.id)]).toEqual([
    true,
    ...git.lines("blame", "-l", "--root", "HEAD", "--", "New.md").map((line) => line.slice(0, 40)),
  ]);
});
