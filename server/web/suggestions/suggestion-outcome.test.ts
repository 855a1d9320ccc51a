import { describe, expect, test } from "vitest";
import { BEFORE_REWRITE, rewritable } from "../../../e2e/support/rewritten.ts";
import { member } from "../../../e2e/support/team.ts";

const TEXT = BEFORE_REWRITE;
const SUGGESTED = TEXT.replace("Last words.", "Better words.");
const theirs = (text) => text.replace("First words.", "Their words.");
const clashing = (text) => text.replace("Last words.", "No words.");
const words = (text) => text.replace(/\s+/g, " ").trim();

async function suggested(address = "Page") {
  const wiki = await rewritable();
  const sam = await member(wiki, "sam", "suggest");
  const wen = await member(wiki, "wen", "write");
  const { location: url } = await sam.edit(address, SUGGESTED);
  const press = (screen, action = "accept") => wen.post(url, { ...screen.fields, do: action });
  return { ...wiki, sam, wen, url, press };
}

/** The two sides of the diff, and the rendered result. */
async function shown(client, url) {
  const screen = await client.get(`${url}?whole=1`);
  return {
    screen,
    before: words(screen.text(".line:not(.added) code")),
    after: words(screen.text(".line:not(.removed) code")),
    result: screen.text(".framed p"),
  };
}

/** Accepts, and checks the screen against the commit. */
async function expectAcceptedAsShown({ git, wen, url, press }, path, expected) {
  const { screen, before, after, result } = await shown(wen, url);
  const was = git.files().includes(path) ? git.read(path) : "";
  expect((await press(screen)).status).toBe(303);
  expect(git.read(path)).toBe(expected);
  expect([before, after, result]).toEqual([was, expected, expected].map(words));
  expect(git.run("log", "-1", "--format=%an, %cn")).toBe("SAM, WEN");
  return screen;
}

describe("an open suggestion shows what accepting it commits", () => {
  test("when the page has changed, in every layout, and without writing to the repository", async () => {
    const wiki = await suggested();
    const { git, wen, url } = wiki;
    await wen.edit("Page", theirs);
    const objects = git.run("count-objects");
    const rendered = await wen.get(`${url}?view=rendered`);
    expect([rendered.text(".comparison del"), rendered.text(".comparison ins")]).toEqual(["Last", "Better"]);
    expect(rendered.text(".comparison")).toContain("Their words.");
    expect((await wen.get(`${url}?view=split`)).text(".pair .added code")).toBe("Better words.");
    expect((await wen.get(`${url}?edit=1`)).fields.content).toBe(theirs(SUGGESTED));
    expect(git.run("count-objects")).toBe(objects);
    await expectAcceptedAsShown(wiki, "Page.md", theirs(SUGGESTED));
  });

  test("when the page has moved, and another has its name", async () => {
    const wiki = await suggested();
    await wiki.wen.post("/-/move/Page", { to: "Old/Moved" });
    await wiki.wen.edit("Old/Moved", theirs);
    await wiki.wen.edit("Page", "Another.\n");
    const screen = await expectAcceptedAsShown(wiki, "Old/Moved.md", theirs(SUGGESTED));
    expect([screen.link("Old/Moved"), wiki.git.read("Page.md")]).toEqual(["/Old/Moved", "Another.\n"]);
  });

  test("when the page has been deleted", async () => {
    const wiki = await suggested();
    await wiki.wen.post("/-/delete/Page");
    expect((await wiki.wen.post(wiki.url, { do: "accept" })).status).toBe(409);
    const screen = await expectAcceptedAsShown(wiki, "Page.md", SUGGESTED);
    expect(screen.text(".notice")).toContain("has been deleted");
  });

  test("when the page is new", async () => {
    await expectAcceptedAsShown(await suggested("New"), "New.md", SUGGESTED);
  });

  test("when the page already has the change", async () => {
    const { git, wen, url, press } = await suggested();
    await wen.edit("Page", theirs(SUGGESTED));
    const [screen, head] = [await wen.get(url), git.head];
    expect([screen.text(".notice"), screen.all(".added")]).toEqual([
      expect.stringContaining("commits nothing"),
      [],
    ]);
    expect([(await press(screen)).status, git.head]).toEqual([303, head]);
  });

  test("when its base was amended away, and the page is untouched", async () => {
    const wiki = await suggested();
    wiki.amend({ "Other.md": "other" }, { prune: true });
    await expectAcceptedAsShown(wiki, "Page.md", SUGGESTED);
  });
});

describe("a suggestion that clashes", () => {
  test("says so, and commits nothing until the clash is settled", async () => {
    const { git, wen, url } = await suggested();
    await wen.edit("Page", clashing(theirs(TEXT)));
    const { screen, after } = await shown(wen, url);
    expect([screen.text("[value=accept]"), after]).toEqual(["Settle the clash", words(theirs(SUGGESTED))]);
    const conflict = await wen.post(url, { ...screen.fields, do: "accept", comment: "Thanks" });
    expect([conflict.status, git.read("Page.md")]).toEqual([409, clashing(theirs(TEXT))]);
    await conflict.submit({ [conflict.values(".clash input", "name")[0]]: "ours" });
    expect(git.read("Page.md")).toBe(theirs(SUGGESTED));
    expect((await wen.get(url)).text(".rows")).toMatch(/WEN accepted.*Thanks/);
  });

  test("can be settled by its author, and is then the same suggestion on today's page", async () => {
    const wiki = await suggested();
    await wiki.wen.edit("Page", clashing(theirs(TEXT)));
    await wiki.wen.post("/-/move/Page", { to: "Moved" });
    const conflict = await wiki.sam.get(`${wiki.url}?edit=1`);
    const revised = await conflict.submit({ [conflict.values(".clash input", "name")[0]]: "ours" });
    expect(revised.location).toBe(wiki.url);
    const screen = await expectAcceptedAsShown(wiki, "Moved.md", theirs(SUGGESTED));
    expect(screen.text(".rows")).toMatch(/SAM suggested.*SAM revised/);
    wiki.git.fsck();
  });

  test.each([
    ["created meanwhile", "New", () => {}],
    ["created after its own was deleted", "Page", (wen) => wen.post("/-/delete/Page")],
  ])("with a page %s can take another name", async (_, name, before) => {
    const { git, wen, url, press } = await suggested(name);
    await before(wen);
    await wen.edit(name, "Another.\n");
    const screen = await wen.get(url);
    expect(screen.text(".notice")).toContain("Another page has this name");
    await (await press(screen)).submit({ name: "Second" });
    expect([git.read(`${name}.md`), git.read("Second.md")]).toEqual(["Another.\n", SUGGESTED]);
  });
});

describe("between showing a suggestion and accepting it", () => {
  test.each([
    ["an edit", { "Page.md": theirs(TEXT) }, "Page.md", theirs(SUGGESTED)],
    ["a move", { "Moved.md": { from: "Page.md" } }, "Moved.md", SUGGESTED],
    ["a deletion", { "Page.md": null }, "Page.md", SUGGESTED],
  ])("%s of the page shows it again", async (_, files, path, expected) => {
    const { git, wen, url, press } = await suggested();
    const screen = await wen.get(url);
    const head = git.commit(files);
    const again = await wen.post(url, { ...screen.fields, do: "accept", comment: "Thanks" });
    expect([again.status, git.head, again.fields.comment]).toEqual([409, head, "Thanks"]);
    expect(again.text(".framed p")).toBe(words(expected));
    await press(again);
    expect(git.read(path)).toBe(expected);
  });

  test("a change to another page does not", async () => {
    const { git, wen, url, press } = await suggested();
    const screen = await wen.get(url);
    git.commit({ "Other.md": "other" });
    expect([(await press(screen)).status, git.read("Page.md")]).toEqual([303, SUGGESTED]);
  });
});

test.each(["accept", "decline"])(
  "after “%s”, it shows what was suggested, whatever becomes of the page",
  async (action) => {
    const { git, wen, url, press } = await suggested();
    await wen.edit("Page", theirs);
    await press(await wen.get(url), action);
    git.commit({ "Page.md": null });
    const { before, after, result } = await shown(wen, url);
    expect([before, after, result]).toEqual([TEXT, SUGGESTED, SUGGESTED].map(words));
  },
);

describe("a secret that was purged from a suggestion's base is not shown", () => {
  const purge = (text) => text.replace("hunter2", "in the vault");
  async function expectNoSecret({ wen, url }) {
    for (const query of ["", "?whole=1", "?view=rendered", "?view=split", "?edit=1"]) {
      const screen = await wen.get(url + query);
      expect(screen.body).toContain("Better");
      expect(screen.body).not.toContain("hunter2");
    }
  }

  test("while it is open, nor committed again, nor once it is closed", async () => {
    const wiki = await suggested();
    wiki.amend({ "Page.md": purge(TEXT) }, { prune: true });
    await expectNoSecret(wiki);
    await expectAcceptedAsShown(wiki, "Page.md", purge(SUGGESTED));
    await expectNoSecret(wiki);
  });

  test("when it clashes", async () => {
    const wiki = await suggested();
    wiki.amend({ "Page.md": clashing(purge(TEXT)) });
    await expectNoSecret(wiki);
    const editor = await wiki.press(await wiki.wen.get(wiki.url));
    expect([editor.status, editor.fields.content]).toEqual([409, purge(SUGGESTED)]);
  });

  test("when the whole page was purged, and then it can only be closed", async () => {
    const wiki = await suggested();
    wiki.amend({ "Page.md": null });
    await expectNoSecret(wiki);
    const screen = await wiki.wen.get(wiki.url);
    expect([screen.all("[value=accept]"), (await wiki.press(screen)).status]).toEqual([[], 409]);
    expect((await wiki.press(screen, "decline")).status).toBe(303);
  });
});
