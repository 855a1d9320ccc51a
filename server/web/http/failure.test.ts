import { expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";
import { member } from "../../../e2e/support/team.ts";

test("a save that meets a site database which can't be read gives its text back, and shows nothing of the wiki", async () => {
  const wiki = await serve({ "Home.md": "Old", ".barewiki.yml": "title: Private" });
  const writer = await member(wiki, "ada", "write");
  await wiki.site.refresh();
  await wiki.site.accounts.db.close();

  const answer = await writer.post("/-/edit/Home", { content: "What I typed", base: wiki.git.head });
  expect(answer.status).toBe(503);
  expect(answer.text("textarea")).toBe("What I typed");
  expect(answer.body).not.toContain("Private");
  expect(wiki.git.commitCount).toBe(1);
});
