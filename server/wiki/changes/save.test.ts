import { describe, expect, test } from "vitest";
import { numberedLines } from "../../../e2e/support/random.ts";
import { editPage, moveEntry, openWiki } from "../../../e2e/support/wiki.ts";

const TEXT = numberedLines(20);
const change = (from, to) => (text) => text.replace(from, to);

/** A wiki in which one person has loaded the page, and saves it after others have got their changes in. */
async function lateEditor(text = TEXT) {
  const { git, wiki } = await openWiki({ "Page.md": text });
  const base = wiki.tip();
  return { git, wiki, saveLate: (edited) => editPage(wiki, "Page", edited, { base }) };
}

describe("a save based on an older version", () => {
  test("keeps both edits of different words in one line, and says which paragraph has both", async () => {
    const { git, wiki, saveLate } = await lateEditor("The quick brown fox jumps over the lazy dog.\n");
    const first = await editPage(wiki, "Page", change("quick", "slow"));
    expect(await saveLate(change("lazy", "busy"))).toMatchObject({
      commit: git.head,
      mergedWith: first.commit,
      blended: [[1, 1]],
    });
    expect(git.read("Page.md")).toBe("The slow brown fox jumps over the busy dog.\n");
  });

  test("follows the page even if a new one has taken its name", async () => {
    const { git, wiki, saveLate } = await lateEditor();
    await moveEntry(wiki, "Page", "Moved");
    await editPage(wiki, "Page", "This has moved.\n");
    await saveLate(`${TEXT}mine\n`);
    expect([git.read("Moved.md"), git.read("Page.md")]).toEqual([`${TEXT}mine\n`, "This has moved.\n"]);
  });

  test("fifty at once, to different lines, are all kept", async () => {
    const { git, saveLate } = await lateEditor(numberedLines(50));
    const saves = Array.from({ length: 50 }, (_, n) =>
      saveLate(change(`line ${n + 1}\n`, `edit ${n + 1}\n`)),
    );
    expect((await Promise.all(saves)).map(({ commit }) => commit)).toEqual(
      Array(50).fill(expect.any(String)),
    );
    expect(git.read("Page.md")).toBe(numberedLines(50, "edit"));
    expect(git.commitCount).toBe(51);
    git.fsck();
  });

  test("merges a page too large to merge on the request thread", async () => {
    const text = numberedLines(20_000);
    const { git, wiki, saveLate } = await lateEditor(text);
    await editPage(wiki, "Page", change("line 1\n", "first\n"));
    await saveLate(`${text}last\n`);
    expect(git.read("Page.md")).toBe(`${text.replace("line 1\n", "first\n")}last\n`);
  });
});

test.each([
  ["LF", "one\nold\nthree\n"],
  ["CRLF", "one\r\nold\r\nthree\r\n"],
  ["mixed line ends", "one\r\nold\nthree\r\n"],
  ["a byte order mark", "\ufeffone\nold\nthree\n"],
  ["no final line feed", "one\nold\nthree"],
  ["broken front matter", "---\ntitle:   [x\n---\nold\n"],
])("changing one word in a file with %s changes nothing else", async (_, text) => {
  const { git, wiki } = await openWiki({ "Page.md": text });
  // A browser sends every line end as CRLF.
  await editPage(wiki, "Page", (loaded) => loaded.replace("old", "new").replaceAll("\n", "\r\n"));
  expect(git.read("Page.md")).toBe(text.replace("old", "new"));
});

test("a save that is sent twice makes one commit and no conflict", async () => {
  const { git, wiki, saveLate } = await lateEditor();
  await editPage(wiki, "Page", change("line 1\n", "first\n"));
  const send = () => saveLate(`${TEXT}more\n`);
  const create = () => editPage(wiki, "New", "new", { base: wiki.snapshotAt(null) });
  const saves = [...(await Promise.all([send(), send(), create(), create()])), await send()];
  await editPage(wiki, "Page", change("line 2\n", "second\n"));
  saves.push(await send());
  expect(saves.map(({ path }) => path)).toEqual([
    "Page.md",
    "Page.md",
    "New.md",
    "New.md",
    "Page.md",
    "Page.md",
  ]);
  expect(git.commitCount).toBe(5);
  expect(git.read("Page.md").match(/more/g)).toHaveLength(1);
});

test("a new page goes into the folder that exists, however that is typed", async () => {
  const { git, wiki } = await openWiki({ "Team/a.md": "", alias: { mode: "120000", content: "Team" } });
  await editPage(wiki, "team/b", "b");
  await editPage(wiki, "alias/c", "c");
  expect(git.files()).toEqual(["Team/a.md", "Team/b.md", "Team/c.md", "alias"]);
});
