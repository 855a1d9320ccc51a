import { describe, expect, test } from "vitest";
import { amendLastCommit } from "../../../e2e/support/amend.ts";
import { AUTHOR, editPage, openWiki } from "../../../e2e/support/wiki.ts";
import { changeFiles } from "./change-files.ts";

/** `send` returns the result, or the error. */
async function opened(files) {
  const { git, wiki } = await openWiki(files);
  const send = (request) => changeFiles(wiki, { author: AUTHOR, ...request }).catch((error) => error);
  return { git, wiki, send };
}

test("a move neither swallows a new file at its old name nor lets an edit past a merge", async () => {
  const { git, send } = await opened({ "A.md": "a\n", "f/y.md": "y\n" });
  const base = git.head;
  git.commit({ "f/y.md": "theirs\n" });
  const moveFolder = { path: "g", from: "f" };
  expect([
    await send({ base, changes: [moveFolder, { path: "g/y.md", content: "mine" }] }),
    await send({ changes: [moveFolder] }),
    await send({ changes: [{ path: "x.bin", content: "YQ==Yg==", encoding: "base64" }] }),
  ]).toMatchObject([
    { code: "BAD_INPUT", field: "path", index: 1 },
    { code: "CONFLICT" },
    { code: "BAD_INPUT", field: "content", index: 0 },
  ]);

  const changes = [
    { path: "B.md", from: "A.md" },
    { path: "A.md", content: "a\n" },
  ];
  await send({ base, changes });
  expect([git.read("A.md"), git.read("B.md"), git.read("f/y.md")]).toEqual(["a\n", "a\n", "theirs\n"]);
});

test("of three that create one file at once, two are refused", async () => {
  const { send } = await opened({ "A.md": "a" });
  const racing = ["a", "b", "c"].map((content) => send({ changes: [{ path: "New.md", content }] }));
  expect((await Promise.all(racing)).filter(({ code }) => code === "CONFLICT")).toHaveLength(2);
});

describe("from a base that was amended away", () => {
  const TEXT = "First words.\n\nSome more.\n\nLast words.\n";
  const MINE = TEXT.replace("Last words.", "My words.");
  const theirs = (text) => text.replace("First words.", "Their words.");

  async function amended(files) {
    const { git, wiki, send } = await opened({ "Home.md": "Home\n" });
    const base = git.commit({ "Page.md": TEXT });
    amendLastCommit(git, files);
    return { git, wiki, send: (...changes) => send({ base, changes }) };
  }

  test("several changes are merged", async () => {
    const { git, wiki, send } = await amended({});
    await editPage(wiki, "Page", theirs);
    const changed = await send(
      { path: "Page.md", content: MINE },
      { path: "Start.md", from: "Home.md" },
      { path: "New.md", content: "new" },
    );
    expect(changed).toEqual({ commit: git.head, merged: true });
    expect([git.files(), git.read("Page.md")]).toEqual([["New.md", "Page.md", "Start.md"], theirs(MINE)]);
  });

  test("a page that the rewrite changed is neither overwritten nor deleted", async () => {
    const { git, send } = await amended({ "Page.md": theirs(TEXT) });
    const put = await send({ path: "Page.md", content: MINE });
    const deletion = await send({ path: "Page.md", delete: true });
    expect([put.code, deletion.code, git.read("Page.md")]).toEqual(["CONFLICT", "CONFLICT", theirs(TEXT)]);
  });
});
