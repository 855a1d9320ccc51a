import { expect, test } from "vitest";
import { Git } from "../../e2e/support/git.ts";
import { numberedLines } from "../../e2e/support/random.ts";
import { contents, manualNode } from "../../e2e/support/sync.ts";

const TEXT = numberedLines(9);
const EDITED = TEXT.replace("line 5", "edited");
const SIMILAR = `${TEXT}another page\n`;

/** Makes the commits of `one` on the side that is named, and those of `other` on the other side, and syncs. */
async function diverge(side, files, one, other) {
  const host = Git.with(files);
  const wiki = await manualNode(host);
  const [first, second] = side === "wiki" ? [wiki.git, host] : [host, wiki.git];
  for (const commit of one) first.commit(commit, { author: "One <one@example.com>" });
  for (const commit of other) second.commit(commit, { author: "Other <other@example.com>" });
  expect(await wiki.sync()).toBe(null);
  return { host, ...wiki };
}

const SIDES = ["wiki", "host"];

test.each(SIDES)(
  "an edit follows a page that the %s archived, though its name is in use again",
  async (side) => {
    const archiving = [{ "Old/Agenda.md": { from: "Agenda.md" } }, { "Agenda.md": SIMILAR }];
    const { host } = await diverge(side, { "Agenda.md": TEXT }, archiving, [{ "Agenda.md": EDITED }]);
    expect(contents(host)).toEqual({ "Agenda.md": SIMILAR, "Old/Agenda.md": EDITED });
  },
);

test.each(
  SIDES.flatMap((side) => [
    [side, "New.md"],
    [side, "Page.md"],
  ]),
)(
  "an edit of a page that the %s deleted is a conflict, and never lands on the similar %s",
  async (side, name) => {
    const replacing = [{ "Page.md": null }, { [name]: SIMILAR }];
    const wiki = await diverge(side, { "Page.md": TEXT }, replacing, [{ "Page.md": EDITED }]);
    const screen = await wiki.conflict("Page.md");
    expect(screen.text(".whole-files")).toMatch(/edited/);
    await screen.submit({ keep: side === "wiki" ? "theirs" : "ours" });
    if (name === "Page.md") await (await wiki.conflict("Page.md")).submit({ keep: "both" });
    await wiki.sync();
    expect(Object.values(contents(wiki.host)).sort()).toEqual([EDITED, SIMILAR].sort());
  },
);

test.each([
  ["wiki", { "Final.md": EDITED, "Final-2.md": "new" }],
  ["host", { "Final.md": "new", "Final-2.md": EDITED }],
])(
  "the %s edits Draft and creates Final while the other renames Draft to Final: every text is kept",
  async (side, expected) => {
    const renaming = [{ "Final.md": { from: "Draft.md" } }];
    const wiki = await diverge(
      side,
      { "Draft.md": TEXT },
      [{ "Draft.md": EDITED, "Final.md": "new" }],
      renaming,
    );
    const screen = await wiki.conflict("Final.md");
    expect(
      screen
        .texts(".version samp")
        .map((text) => text.slice(0, 3))
        .sort(),
    ).toEqual(["lin", "new"]);
    await screen.submit({ keep: "both" });
    await wiki.sync();
    expect(contents(wiki.host)).toEqual(expected);
  },
);

test("a page that loses the name it was moved to goes back to its old one, with its edits", async () => {
  const renaming = [{ "Final.md": { from: "Draft.md" } }];
  const wiki = await diverge(
    "wiki",
    { "Draft.md": TEXT },
    [{ "Draft.md": EDITED, "Final.md": "new" }],
    renaming,
  );
  const screen = await wiki.conflict("Final.md");
  expect(screen.texts(".version small")).toEqual([
    "The other one goes back to “Draft.md”.",
    "The other one is deleted.",
  ]);
  await screen.submit({ keep: "ours" });
  await wiki.sync();
  expect(contents(wiki.host)).toEqual({ "Draft.md": EDITED, "Final.md": "new" });
});

test("another node's edit follows its page through a merge in which that page lost its name", async () => {
  const renaming = [{ "Final.md": { from: "Draft.md" } }];
  const wiki = await diverge("wiki", { "Draft.md": TEXT }, [{ "Final.md": SIMILAR }], renaming);
  const other = await manualNode(wiki.host);
  await other.web.edit("Final", EDITED);
  await (await wiki.conflict("Final.md")).submit({ keep: "ours" });
  await wiki.sync();
  await other.sync();
  expect(contents(wiki.host)).toEqual({ "Draft.md": EDITED, "Final.md": SIMILAR });
});

test("moves are followed through a trailer, and through a merge that moves a page itself", async () => {
  const host = Git.with({ "Short.md": "a\n\nb\n", "Long.md": TEXT });
  const { git, sync } = await manualNode(host);
  const side = host.commit({ "Side.md": "side" }, { branch: "side", parents: [host.head] });
  const message = 'Move\n\nRenamed: ["Short.md","Tiny.md"]';
  const main = host.commit({ "Short.md": null, "Tiny.md": "all new words\n\nb\n" }, { message });
  host.commit({ "Side.md": "side", "Moved.md": { from: "Long.md" } }, { parents: [main, side] });
  host.commit({ "Long.md": SIMILAR });
  git.commit({ "Short.md": "a\n\nours\n", "Long.md": EDITED });
  expect(await sync()).toBe(null);
  expect(contents(host)).toEqual({
    "Long.md": SIMILAR,
    "Moved.md": EDITED,
    "Side.md": "side",
    "Tiny.md": "all new words\n\nours\n",
  });
});

test("where each side has merged the other, both merge bases count", async () => {
  const host = Git.with({ "A.md": TEXT, "B.md": "b\n" });
  const root = host.head;
  const left = host.commit(
    { "Moved.md": { from: "A.md" }, "Left.md": "left" },
    { branch: "left", parents: [root] },
  );
  const right = host.commit({ "B.md": "right\n", "Right.md": "right" }, { branch: "right", parents: [root] });
  const { git, sync } = await manualNode(host);
  git.commit(
    { "B.md": "right\n", "Right.md": "right" },
    { parents: [left, right], author: "A <a@example.com>" },
  );
  host.commit({ "Moved.md": { from: "A.md" }, "Left.md": "left" }, { parents: [right, left] });
  git.commit({ "B.md": "b\n", "Moved.md": EDITED, "Left.md": null }, { message: "Ours" });
  host.commit({ "Again.md": { from: "Moved.md" }, "Right.md": null });
  expect(await sync()).toBe(null);
  expect(contents(host)).toEqual({ "Again.md": EDITED, "B.md": "b\n" });
});

test("a save that began before its page was deleted does not land on the page that has the name now", async () => {
  const host = Git.with({ "Page.md": TEXT });
  const { git, web, sync } = await manualNode(host);
  const editor = await web.get("/-/edit/Page");
  host.commit({ "Page.md": null });
  host.commit({ "Page.md": SIMILAR });
  await sync();
  const answer = await editor.submit({ content: EDITED });
  expect([answer.status, answer.fields.content, git.read("Page.md")]).toEqual([409, EDITED, SIMILAR]);
});
