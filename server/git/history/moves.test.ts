import { expect, onTestFinished, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { numberedLines } from "../../../e2e/support/random.ts";
import { Repository } from "../repository.ts";
import { followFile, followFiles } from "./moves.ts";
import { commitsSince } from "./range.ts";
import { findMergeBases } from "./walk.ts";

const TEXT = numberedLines(9);
const OTHER = numberedLines(9, "other");

function objectsIn(git) {
  const repository = Repository.openSync(git.path);
  onTestFinished(() => repository.close());
  return repository.objects;
}

/** Where A.md has gone, by both ways of asking. */
async function whereIsA(git, from, to = git.head) {
  const objects = objectsIn(git);
  const alone = await followFile(objects, from, to, "A.md");
  expect({ "A.md": "A.md", ...Object.fromEntries(await followFiles(objects, from, to)) }["A.md"]).toBe(alone);
  return alone;
}

test.each([
  ["moved twice", [{ "B.md": { from: "A.md" } }, { "C.md": { from: "B.md" } }], "C.md"],
  ["moved, then rewritten", [{ "B.md": { from: "A.md" } }, { "B.md": "all new" }], "B.md"],
  ["moved there and back", [{ "B.md": { from: "A.md" } }, { "A.md": { from: "B.md" } }], "A.md"],
  ["moved, and its name reused", [{ "B.md": { from: "A.md" } }, { "A.md": `${TEXT}new\n` }], "B.md"],
  ["moved, and its name reused at once", [{ "B.md": TEXT, "A.md": "new" }], "B.md"],
  ["moved with an edit, and its name reused at once", [{ "B.md": `${TEXT}x\n`, "A.md": "new" }], "B.md"],
  ["swapped with another", [{ "A.md": OTHER, "Z.md": TEXT }], "Z.md"],
  ["overwritten by a move", [{ "A.md": OTHER, "Z.md": null }], null],
  ["rewritten beside a new page", [{ "A.md": "all new", "B.md": "unrelated" }], "A.md"],
  ["copied", [{ "B.md": TEXT }], "A.md"],
  ["copied and edited at once, which could be either", [{ "B.md": TEXT, "A.md": `${TEXT}x\n` }], null],
  ["deleted, and a similar one created", [{ "A.md": null }, { "B.md": `${TEXT}x\n` }], null],
  ["deleted, and its name reused", [{ "A.md": null }, { "A.md": `${TEXT}x\n` }], null],
  ["deleted, and another moved to its name", [{ "A.md": null }, { "A.md": { from: "Z.md" } }], null],
  ["edited, deleted and restored", [{ "A.md": "edited" }, { "A.md": null }, { "A.md": "edited" }], "A.md"],
])("a file that is %s", async (_, commits, expected) => {
  const git = Git.with({ "A.md": TEXT, "Z.md": OTHER });
  const base = git.head;
  for (const files of commits) git.commit(files);
  expect(await whereIsA(git, base)).toBe(expected);
});

test("a trailer names a move that leaves nothing alike, even if the name is reused", async () => {
  const git = Git.with({ "A.md": "[x](x)" });
  const base = git.head;
  git.commit({ "sub/A.md": "[x](../x)", "A.md": "new" }, { message: 'Move\n\nRenamed: ["A.md","sub/A.md"]' });
  expect(await whereIsA(git, base)).toBe("sub/A.md");
});

test("a move is followed through a merge from a branch that began earlier, and so is the merge's own", async () => {
  const git = Git.with({ "Old.md": TEXT });
  const root = git.head;
  const base = git.commit({ "A.md": { from: "Old.md" } });
  git.commit({ "B.md": { from: "Old.md" } }, { branch: "side", parents: [root] });
  const side = git.commit({ "B.md": "rewritten", "A.md": "another page" }, { branch: "side" });
  const merge = git.commit({ "B.md": "rewritten", "A.md": "another page" }, { parents: [base, side] });
  expect(await whereIsA(git, base, merge)).toBe("B.md");

  const idle = git.commit({ "Z.md": "z" }, { branch: "idle", parents: [root] });
  const moving = git.commit({ "C.md": { from: "A.md" }, "Z.md": "z" }, { parents: [base, idle] });
  expect(await whereIsA(git, base, moving)).toBe("C.md");
});

test("a file that one side deleted and the merge kept is still itself", async () => {
  const git = Git.with({ "A.md": TEXT });
  const base = git.head;
  const edit = git.commit({ "A.md": "edited" }, { branch: "side", parents: [base] });
  const deletion = git.commit({ "A.md": null });
  git.commit({ "A.md": "edited" }, { parents: [deletion, edit] });
  expect(await whereIsA(git, base)).toBe("A.md");
});

test("so it is if the side that kept it began earlier, but a newcomer from there is another file", async () => {
  const git = Git.with({ "Z.md": OTHER });
  const root = git.head;
  const created = git.commit({ "A.md": TEXT });
  const base = git.commit({ "Z.md": "later" });
  const deletion = git.commit({ "A.md": null });
  const mergeFrom = (fork) => {
    const side = git.commit({ "A.md": "edited" }, { branch: "side", parents: [fork] });
    return git.commit({ "A.md": "edited" }, { parents: [deletion, side] });
  };
  expect(await whereIsA(git, base, mergeFrom(created))).toBe("A.md");
  expect(await whereIsA(git, base, mergeFrom(root))).toBe(null);
});

test("ranges and merge bases are git's, whatever the dates", async () => {
  const git = Git.with({ "A.md": "" }, { time: 5000 });
  const fork = git.commit({ "A.md": "1" }, { time: 6000 });
  const left = git.commit({ "L.md": "" }, { time: 7000 });
  const right = git.commit({ "R.md": "" }, { branch: "side", parents: [fork], time: 10 });
  const one = git.commit({}, { parents: [left, right], time: 7000 });
  const two = git.commit({}, { branch: "side", parents: [right, left], time: 20 });
  const objects = objectsIn(git);
  const since = async (known, tip) => (await commitsSince(objects, known, tip)).map(({ id }) => id);
  expect(await since([right], one)).toEqual([left, one]);
  expect(await since([fork], one)).toEqual([left, right, one]);
  expect(await since([two], left)).toEqual([]);
  expect((await findMergeBases(objects, one, two)).sort()).toEqual(
    git.lines("merge-base", "--all", one, two).sort(),
  );
});
