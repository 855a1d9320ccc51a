import { expect, test } from "vitest";
import { AUTHOR, openWiki } from "../../../e2e/support/wiki.ts";
import { tickTask } from "./tick.ts";

const TASKS = "1. [ ] Deploy\n2. [ ] Verify\n";

/** Someone has the page open while `change` is committed. */
async function viewing(change, text = TASKS) {
  const { git, wiki } = await openWiki({ "Page.md": text });
  const version = wiki.tip().file("Page.md").id;
  git.commit(change);
  const tick = (line, done = true) =>
    tickTask(wiki, { address: "Page", version, line, done, author: AUTHOR });
  return { git, tick };
}

test("a tick lands on its task after a renumbering, and can be taken back from the same screen", async () => {
  const renumbered = "1. [ ] Back up\n2. [ ] Deploy\n3. [ ] Verify\n";
  const { git, tick } = await viewing({ "Page.md": renumbered });
  expect((await tick(1)).hasChanged).toBe(true);
  expect(git.read("Page.md")).toBe(renumbered.replace("[ ] Deploy", "[x] Deploy"));
  await tick(1, false);
  expect(git.read("Page.md")).toBe(renumbered);
});

test("a tick that someone else has made already still says that the lines have moved", async () => {
  const { git, tick } = await viewing({ "Page.md": "1. [ ] Back up\n2. [x] Deploy\n3. [ ] Verify\n" });
  expect([(await tick(1)).hasChanged, git.commitCount]).toEqual([true, 2]);
});

test("a tick follows its page through a move", async () => {
  const { git, tick } = await viewing({ "Moved.md": { from: "Page.md" } });
  await tick(2);
  expect([git.files(), git.read("Moved.md")]).toEqual([["Moved.md"], "1. [ ] Deploy\n2. [x] Verify\n"]);
});

test("a tick is refused by its task's name if that was replaced", async () => {
  const { git, tick } = await viewing({ "Page.md": "1. [ ] Roll back\n2. [ ] Verify\n" });
  const refusal = await tick(1).catch((error) => error);
  expect([refusal.code, git.commitCount]).toEqual(["CONFLICT", 2]);
  expect(refusal.message).toContain("changed or removed “Deploy”");
});

test("a task that is ticked with a capital X can be unticked", async () => {
  const { git, tick } = await viewing({ "Other.md": "other" }, "- [X] Deploy\n");
  await tick(1, false);
  expect(git.read("Page.md")).toBe("- [ ] Deploy\n");
});
