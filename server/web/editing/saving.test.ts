import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { numberedLines } from "../../../e2e/support/random.ts";
import { serve } from "../../../e2e/support/serve.ts";

const TEXT = numberedLines(20);
const change = (from, to) => (text) => text.replace(from, to);

/** A wiki in which one editor is open, while others get their changes in first. */
async function lateEditor() {
  const wiki = await serve({ "Page.md": TEXT });
  return { ...wiki, editor: await wiki.web.get("/-/edit/Page") };
}

test("a save is one commit, by the local user, with their summary or ours", async () => {
  const { git, web } = await serve({ "Page.md": TEXT });
  expect(await web.edit("Page", "Changed\n", { message: " Tidy up " })).toMatchObject({
    status: 303,
    location: "/Page",
  });
  expect(await web.edit("Team/New page", "One\nTwo\n")).toMatchObject({
    status: 303,
    location: "/Team/New%20page",
  });
  expect(git.lines("log", "-2", "--format=%an <%ae> %s")).toEqual([
    "Test Editor <editor@example.com> Create Team/New page",
    "Test Editor <editor@example.com> Tidy up",
  ]);
  expect(git.read("Team/New page.md")).toBe("One\nTwo\n");
  git.fsck();
});

describe("a save based on an older version", () => {
  test("keeps both edits of different lines, and links to what was merged in", async () => {
    const { git, web, editor } = await lateEditor();
    await web.edit("Page", change("line 1\n", "first\n"));
    const page = await (await editor.submit({ content: TEXT.replace("line 20", "last") })).follow();
    expect(git.read("Page.md")).toBe(TEXT.replace("line 1\n", "first\n").replace("line 20", "last"));
    expect(page.text(".notice")).toContain("both changes were kept");
    expect((await web.get(page.link("See what was merged in"))).texts(".line.added code")).toEqual(["first"]);
  });

  test("says nothing if only other pages changed", async () => {
    const { git, editor } = await lateEditor();
    git.commit({ "Other.md": "other" });
    const saved = await editor.submit({ content: "Mine\n" });
    expect(saved.location).toBe("/Page");
    expect((await saved.follow()).all(".notice")).toEqual([]);
    expect(git.files()).toEqual(["Other.md", "Page.md"]);
  });

  test("follows the page through two moves and a rewrite", async () => {
    const { git, web, editor } = await lateEditor();
    await web.post("/-/move/Page", { to: "Moved" });
    await web.edit("Moved", (text) => text + numberedLines(60, "new"));
    git.commit({ "deep/Again.md": { from: "Moved.md" } });
    const saved = await editor.submit({ content: TEXT.replace("line 2\n", "mine\n") });
    expect(git.files()).toEqual(["deep/Again.md"]);
    expect(git.read("deep/Again.md")).toMatch(/mine.*new 60/s);
    expect((await saved.follow()).text(".notice")).toContain("moved while you were editing");
  });

  test("explains that the page was deleted, and brings it back on a second save", async () => {
    const { git, web, editor } = await lateEditor();
    await web.post("/-/delete/Page");
    const refused = await editor.submit({ content: "Mine\n" });
    expect(refused).toMatchObject({ status: 409, fields: { content: "Mine\n" } });
    expect(refused.text(".notice")).toContain("deleted this page");
    expect((await refused.submit()).status).toBe(303);
    expect(git.read("Page.md")).toBe("Mine\n");
  });

  test("is shown both texts if a forced push took its version away", async () => {
    const { git, editor } = await lateEditor();
    git.commit({ "Page.md": "Rewritten\n" }, { parents: [] });
    const refused = await editor.submit({ content: "Mine\n" });
    expect(refused).toMatchObject({ status: 409, fields: { content: "Mine\n" } });
    expect(refused.texts(".version samp")).toEqual(["Mine", "Rewritten"]);
  });
});

describe("two edits of the same word", () => {
  const MINE = TEXT.replace("line 5\n", "line mine\n").replace("line 18", "also mine");
  async function clash() {
    const wiki = await lateEditor();
    await wiki.web.edit("Page", (text) =>
      text.replace("line 5\n", "line theirs\n").replace("line 12", "also theirs"),
    );
    return { ...wiki, screen: await wiki.editor.submit({ content: MINE, message: "My summary" }) };
  }
  const result = (fifth) =>
    TEXT.replace("line 5\n", fifth).replace("line 12", "also theirs").replace("line 18", "also mine");

  test("commit nothing, and show both versions above the editor's whole text", async () => {
    const { git, screen } = await clash();
    expect(screen).toMatchObject({
      status: 409,
      fields: { content: MINE, message: "My summary", base: git.head },
    });
    expect(screen.texts(".version samp")).toEqual(["line mine", "line theirs"]);
    expect(screen.texts(".version mark")).toEqual(["mine", "theirs"]);
    expect(git.commitCount).toBe(2);
  });

  test("are shown again if the editor makes a new clash, or a third person does", async () => {
    const { git, web, screen } = await clash();
    const wider = await screen.submit({ content: MINE.replace("line 12", "mine too") });
    expect([wider.status, wider.all(".clash").length]).toEqual([409, 2]);

    await web.edit("Page", change("line theirs", "line third"));
    const again = await screen.submit({ "keep-5": "ours" });
    expect(again.texts(".version samp")).toEqual(["line mine", "line third"]);
    expect((await again.submit({ "keep-5": "ours" })).status).toBe(303);
    expect(git.read("Page.md")).toBe(result("line mine\n"));
  });

  test("survive a preview", async () => {
    const { git, web, screen } = await clash();
    const previewed = await web.post("/-/preview/Page", {
      ...screen.fields,
      "keep-5": "theirs",
      show: "editor",
    });
    await previewed.submit();
    expect(git.read("Page.md")).toBe(result("line theirs\n"));
  });
});

describe("two people creating one page", () => {
  async function race() {
    const { git, web } = await serve({ "Home.md": "" });
    const editor = await web.get("/-/edit/New");
    await web.edit("New", "Theirs\n");
    return { git, web, screen: await editor.submit({ content: "Mine\n" }) };
  }

  test("can keep both texts, but nothing is chosen for them", async () => {
    const { git, screen } = await race();
    expect([screen.status, (await screen.submit()).status]).toEqual([409, 409]);
    await screen.submit({ "keep-1": "both" });
    expect(git.read("New.md")).toBe("Theirs\nMine\n");
  });

  test("can end with two pages", async () => {
    const { git, screen } = await race();
    await screen.submit({ name: "Another" });
    expect([git.read("New.md"), git.read("Another.md")]).toEqual(["Theirs\n", "Mine\n"]);
  });

  test("are what a save with no base is taken for", async () => {
    const { git, web } = await race();
    expect((await web.post("/-/edit/New", { content: "Overwrite" })).status).toBe(409);
    expect(git.read("New.md")).toBe("Theirs\n");
  });
});

test("an empty first line survives the editor's text area", async () => {
  const { git, web } = await serve({ "Page.md": "\none\nold\n" });
  await web.edit("Page", change("old", "new"));
  expect(git.read("Page.md")).toBe("\none\nnew\n");
});

test("a form that is sent back unchanged makes no commit", async () => {
  const { git, editor } = await lateEditor();
  expect((await editor.submit()).status).toBe(303);
  expect(git.commitCount).toBe(1);
});

describe("a save that is refused shows the text again", () => {
  const content = "\nMy <b>precious</b> text\n</textarea>";
  const expectKept = (answer, status, reason) => {
    expect(answer).toMatchObject({ status, fields: { content } });
    expect(answer.text("[role=alert]")).toMatch(reason);
  };

  test("over the size limit", async () => {
    const { web } = await serve({ "Page.md": "x" }, { maxPageSize: "20" });
    expectKept(await web.edit("Page", content), 413, /at most 20 bytes/);
  });

  test("on a read-only wiki", async () => {
    const { web } = await serve({ "Page.md": "x" }, { readOnly: true });
    expectKept(await web.post("/-/edit/Page", { content }), 403, /read-only/);
  });

  test("without the right to write", async () => {
    const { web } = await serve({ "Page.md": "x" });
    expectKept(
      await web.post("/-/edit/Page", { content }, { "x-forwarded-for": "192.0.2.1" }),
      403,
      /Only the person/,
    );
  });

  test("on a full disk, and can be saved once there is room", async () => {
    const { git, site, editor } = await lateEditor();
    const full = Object.assign(new Error("ENOSPC"), { code: "ENOSPC" });
    vi.spyOn(site.wiki.objects.database.own, "write").mockRejectedValueOnce(full);
    const failed = await editor.submit({ content });
    expectKept(failed, 507, /disk is full/);
    await failed.submit();
    expect(git.read("Page.md")).toBe(content);
  });

  test("behind someone else's lock", async () => {
    const { git, editor } = await lateEditor();
    writeFileSync(join(git.path, "refs/heads/main.lock"), "");
    expectKept(await editor.submit({ content }), 503, /main\.lock/);
  });

  test("when the repository is damaged", async () => {
    const { git, editor } = await lateEditor();
    writeFileSync(join(git.path, "refs/heads/main"), "rubbish");
    expectKept(await editor.submit({ content }), 500, /malformed/);
    rmSync(join(git.path, "refs/heads/main"));
  });
});

test("a form with no text field does not empty the page", async () => {
  const { git, web } = await serve({ "Page.md": TEXT });
  expect((await web.post("/-/edit/Page", { base: git.head })).status).toBe(400);
  expect(git.commitCount).toBe(1);
});

test("a push and a gc while serving break nothing", async () => {
  const { git, web, editor } = await lateEditor();
  const clone = Git.clone(git.path);
  clone.commit({ "Pushed.md": "# Pushed", "Page.md": TEXT.replace("line 1\n", "pushed\n") });
  clone.run("push", "-q");
  expect((await web.get("/Pushed")).status).toBe(200);
  git.run("gc", "-q", "--aggressive");
  await editor.submit({ content: `${TEXT}mine\n` });
  git.run("gc", "-q");
  expect((await web.get("/Page")).text(".prose")).toMatch(/^pushed.*mine$/);
  expect((await web.get("/-/history/Page")).all(".rows > li")).toHaveLength(3);
  git.fsck();
});
