import { expect, onTestFinished, test } from "vitest";
import { Git } from "../../e2e/support/git.ts";
import { Store } from "./index.ts";

async function open(git, options) {
  const store = await Store.open(git.path, options);
  onTestFinished(() => store.close());
  return store;
}

test.each([
  ["setting the value that it last saw", (store) => store.set("state.txt", "on")],
  ["deleting a document that it has not seen", (store) => store.delete("new.txt")],
])("%s is a conflict for a stale store, and no commit for a fresh one", async (_, change) => {
  const git = Git.with({ "state.txt": "on" });
  const store = await open(git);
  expect([await change(store), await store.commit("Nothing")]).toEqual([false, null]);

  git.commit({ "state.txt": "off", "new.txt": "new" });
  await change(store);
  await expect(store.commit("Stale")).rejects.toMatchObject({ code: "CONFLICT" });
  await store.discard();
  await store.refresh();
  expect([await change(store), await store.commit("Fresh")]).toEqual([true, git.head]);
});

test("with autocommit, the value that a stale store last saw is set", async () => {
  const git = Git.with({ "state.txt": "on" });
  const store = await open(git, { autocommit: true });
  git.commit({ "state.txt": "off" });
  expect([await store.set("state.txt", "on"), git.read("state.txt")]).toEqual([true, "on"]);
});
