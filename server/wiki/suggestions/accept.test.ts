import { expect, test, vi } from "vitest";
import { AUTHOR, openWiki } from "../../../e2e/support/wiki.ts";
import { acceptSuggestion } from "./accept.ts";
import { findOutcome } from "./outcome.ts";
import { createSuggestion } from "./suggest.ts";

test("a suggestion stays open if its page is edited while the commit is being made", async () => {
  const { git, wiki } = await openWiki({ "Page.md": "First.\n\nLast.\n" });
  const save = { base: wiki.tip(), address: "Page", text: "First.\n\nBetter.\n", author: AUTHOR };
  const id = await createSuggestion(wiki, save, "user:1");
  const suggestion = wiki.suggestions.find(id);
  const outcome = await findOutcome(wiki, suggestion);

  const { repository } = wiki;
  const commitTree = repository.commitTree.bind(repository);
  vi.spyOn(repository, "commitTree").mockImplementationOnce((commit) => {
    git.commit({ "Page.md": "Theirs.\n\nLast.\n" });
    return commitTree(commit);
  });
  const accepting = acceptSuggestion(wiki, suggestion, outcome, { by: AUTHOR, comment: "" });
  await expect(accepting).rejects.toMatchObject({ code: "CONFLICT" });
  expect([wiki.suggestions.find(id).state, git.read("Page.md")]).toEqual(["open", "Theirs.\n\nLast.\n"]);
});
