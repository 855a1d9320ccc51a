import { expect, test } from "vitest";
import { openWiki } from "../../../e2e/support/wiki.ts";
import { findCommitDetails, readMessage, summarizeChange } from "./commit.ts";

test("a commit shows only what it did to the wiki's visible files, and is hidden if that is nothing", async () => {
  const files = { "docs/a.md": "moves", "docs/b.md": "changes", "docs/c.md": "goes", "main.c": "1" };
  const { git, wiki } = await openWiki(files, { subdir: "docs", catalogFile: undefined });
  git.commit(
    {
      "docs/a2.md": { from: "docs/a.md" },
      "docs/b.md": "changed",
      "docs/c.md": null,
      "docs/d.md": "new",
      "docs/.env": "secret",
      "main.c": "2",
    },
    { message: 'Tidy\n\nBecause.\n\nRenamed: ["a.md","a2.md"]' },
  );
  const { commit, changes } = await findCommitDetails(wiki, wiki.tip());
  expect(changes.map(summarizeChange).sort((a, b) => (a.path < b.path ? -1 : 1))).toEqual([
    { kind: "moved", path: "a2.md", oldPath: "a.md" },
    { kind: "edited", path: "b.md" },
    { kind: "deleted", path: "c.md" },
    { kind: "created", path: "d.md" },
  ]);
  expect(readMessage(commit)).toEqual({ text: "Tidy\n\nBecause.", body: "Because." });

  git.commit({ "main.c": "3" });
  expect(await findCommitDetails(wiki, wiki.tip())).toBeNull();
});
