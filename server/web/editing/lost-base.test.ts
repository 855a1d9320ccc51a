import { describe, expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { BEFORE_REWRITE, rewritable } from "../../../e2e/support/rewritten.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { member } from "../../../e2e/support/team.ts";

const TEXT = BEFORE_REWRITE;
const MINE = TEXT.replace("Last words.", "My words.");
const theirs = (text) => text.replace("First words.", "Their words.");

describe.each([
  ["amended away", false],
  ["amended away and pruned", true],
])("a base that was %s", (_, prune) => {
  /** Opens a form, and then replaces the commit that it was loaded from. */
  async function opened(url, files) {
    const wiki = await rewritable();
    const form = await wiki.web.get(url);
    wiki.amend(files, { prune });
    return { ...wiki, form };
  }

  test("is no conflict while the page is untouched", async () => {
    const { git, form } = await opened("/-/edit/Page", { "Other.md": "other" });
    expect(await form.submit({ content: MINE })).toMatchObject({ status: 303, location: "/Page" });
    expect(git.read("Page.md")).toBe(MINE);
  });

  test("is merged with a later edit, and follows a later move past a new page of that name", async () => {
    const { git, web, form } = await opened("/-/edit/Page", {});
    await web.edit("Page", theirs);
    await web.post("/-/move/Page", { to: "Moved" });
    await web.post("/-/move/Home", { to: "Page" });
    const page = await (await form.submit({ content: MINE })).follow();
    expect([git.read("Moved.md"), git.read("Page.md")]).toEqual([theirs(MINE), "Home\n"]);
    expect((await web.get(page.link("See what was merged in"))).texts(".added code")).toEqual([
      "Their words.",
    ]);
  });

  test("is merged with what the rewrite did to the page, so a purged line stays out", async () => {
    const purge = (text) => text.replace("The password is hunter2.\n\n", "");
    const { git, form } = await opened("/-/edit/Page", { "Page.md": purge(TEXT) });
    expect(await form.submit({ content: MINE })).toMatchObject({ status: 303, location: "/Page?merged=1" });
    expect(git.read("Page.md")).toBe(purge(MINE));
  });

  test("clashes only where both changed the page, through a preview and a second rewrite", async () => {
    const rewritten = theirs(TEXT).replace("Last words.", "No words.");
    const { git, web, amend, form } = await opened("/-/edit/Page", { "Page.md": rewritten });
    const screen = await form.submit({ content: MINE });
    expect([screen.status, screen.texts(".version samp")]).toEqual([409, ["My words.", "No words."]]);
    const choice = { [screen.values(".clash input", "name")[0]]: "ours" };
    const previewed = await web.post("/-/preview/Page", { ...screen.fields, ...choice, show: "editor" });

    amend({ "Page.md": rewritten.replace("No words.", "Few words.") }, { prune });
    const again = await previewed.submit();
    expect(again.texts(".version samp")).toEqual(["My words.", "Few words."]);
    await again.submit(choice);
    expect(git.read("Page.md")).toBe(theirs(MINE));
  });

  test("does not bring back a page that the rewrite removed, until asked again", async () => {
    const { git, form } = await opened("/-/edit/Page", { "Page.md": null });
    const refused = await form.submit({ content: MINE });
    expect([refused.status, git.files()]).toEqual([409, ["Home.md"]]);
    expect(refused.text(".notice")).toContain("deleted this page");
    await refused.submit();
    expect(git.read("Page.md")).toBe(MINE);
  });

  test("is not merged into a page that may be another of the same name", async () => {
    const { git, web, form } = await opened("/-/edit/Page", { "Page.md": theirs(TEXT) });
    await web.post("/-/move/Page", { to: "Archived" });
    await web.edit("Page", `${TEXT}\nNew.\n`);
    const screen = await form.submit({ content: MINE });
    expect([screen.status, screen.fields.name, git.read("Page.md")]).toEqual([
      409,
      "Page",
      `${TEXT}\nNew.\n`,
    ]);
  });

  test("still creates a new page, even under the old name of a moved one", async () => {
    const { git, web, amend } = await rewritable();
    await web.post("/-/move/Page", { to: "Moved" });
    git.commit({ "Other.md": "other" });
    const form = await web.get("/-/edit/Page");
    amend({}, { prune });
    expect((await form.submit({ content: "New\n" })).status).toBe(303);
    expect([git.read("Page.md"), git.read("Moved.md")]).toEqual(["New\n", TEXT]);
  });

  test("never replaces a page that a new one's address leads to", async () => {
    const { git, form } = await opened("/-/edit/team/Rota", { "Team/Rota.md": "Theirs\n" });
    expect((await form.submit({ content: "Mine\n" })).status).toBe(409);
    expect(git.read("Team/Rota.md")).toBe("Theirs\n");
  });

  test("works in a wiki that is one folder of a branch", async () => {
    const git = Git.with({ "README.md": "code" });
    const first = git.commit({ "docs/Home.md": "" }, { branch: "wiki" });
    git.commit({ "docs/Page.md": TEXT.replaceAll("\n", "\r\n") }, { branch: "wiki" });
    const form = await (await serve(git, { branch: "wiki", subdir: "docs" })).web.get("/-/edit/Page");
    git.commit(
      { "docs/Page.md": theirs(TEXT).replaceAll("\n", "\r\n") },
      { branch: "wiki", parents: [first] },
    );
    if (prune) git.run("gc", "-q", "--prune=now");
    await form.submit({ content: MINE });
    expect(git.read("docs/Page.md", "wiki")).toBe(theirs(MINE).replaceAll("\n", "\r\n"));
  });

  test.each([
    ["/-/delete/Page", {}, ["Home.md"]],
    ["/-/move/Page", { to: "Moved" }, ["Home.md", "Moved.md"]],
  ])("does not stop %s", async (url, fields, files) => {
    const { git, form } = await opened(url, {});
    expect([(await form.submit(fields)).status, git.files()]).toEqual([303, files]);
  });

  test.each(["restore", "revert"])("does not stop a %s", async (verb) => {
    const { git, web, amend } = await rewritable();
    const edit = git.commit({ "Page.md": MINE });
    git.commit({ "Other.md": "other" });
    const form = await web.get(verb === "revert" ? `/-/revert/${edit}` : `/-/restore/Page?rev=${edit}~1`);
    amend({}, { prune });
    expect([(await form.submit()).status, git.read("Page.md")]).toEqual([303, TEXT]);
  });

  test("does not let a page be deleted that the rewrite changed", async () => {
    const { git, form } = await opened("/-/delete/Page", { "Page.md": theirs(TEXT) });
    const refused = await form.submit();
    expect([refused.status, git.read("Page.md")]).toEqual([409, theirs(TEXT)]);
    expect((await refused.submit()).status).toBe(303);
  });
});

describe("a form that names only its base", () => {
  test("is saved while the repository still holds that commit", async () => {
    const { git, web, amend } = await rewritable();
    const base = git.head;
    amend({});
    await web.edit("Page", theirs);
    expect((await web.post("/-/edit/Page", { base, content: MINE })).status).toBe(303);
    expect((await web.post("/-/delete/Home", { base })).status).toBe(303);
    expect([git.files(), git.read("Page.md")]).toEqual([["Page.md"], theirs(MINE)]);
  });

  test("is refused if that was never a commit here", async () => {
    const { git, web } = await rewritable();
    const [head, base] = [git.head, "1".repeat(40)];
    for (const url of ["/-/delete/Page", `/-/revert/${head}`, "/-/move/Page?to=Moved"])
      expect((await web.post(url, { base })).status).toBe(404);
    expect(git.head).toBe(head);
  });

  test("learns nothing of a page on a hidden branch, not even by guessing its text", async () => {
    const wiki = await rewritable();
    const secret = "Launch on Monday.\n";
    const base = wiki.git.commit(
      { "Page.md": secret, "Plan.md": secret },
      { branch: "secret", parents: [wiki.git.head] },
    );
    const blob = wiki.git.run("rev-parse", `${base}:Page.md`);
    const wen = await member(wiki, "wen", "write");
    for (const fields of [
      { base },
      { base, blob },
      { base: wiki.git.head, origin: `${base}:Page.md`, blob },
    ]) {
      // Merged from the hidden version, the right guess would count as no change and go through.
      const right = await wen.post("/-/edit/Page", { ...fields, content: secret });
      const wrong = await wen.post("/-/edit/Page", { ...fields, content: "Launch on Friday.\n" });
      expect([right.status, wrong.status]).toEqual([409, 409]);
      expect(wrong.body).not.toContain("Monday");
      expect(wrong.fields.original ?? "").toBe("");
    }
    const suggested = await wen.post("/-/edit/Plan", { base, content: "A plan", suggest: "1" });
    expect((await wen.get(suggested.location)).body).not.toContain("Monday");
  });
});

test.each(["rubbish", ""])("a copy of the page that reads “%s” counts as none", async (original) => {
  const { web, amend } = await rewritable();
  const form = await web.get("/-/edit/Page");
  amend({ "Page.md": theirs(TEXT) });
  const screen = await form.submit({ content: MINE, original });
  expect([screen.status, screen.text(".clash legend"), screen.fields.content]).toEqual([
    409,
    "The whole page",
    MINE,
  ]);
});

test("the API needs the blob that was read once the base has been pruned", async () => {
  const { git, web, amend } = await rewritable();
  const url = "/-/api/v1/files/Page.md";
  const { commit: base, blob } = (await web.get(url)).json;
  const put = (body) => web.send("PUT", url, {}, JSON.stringify(body));
  amend({}, { prune: true });
  const refused = await put({ base, content: MINE });
  expect([refused.status, refused.json.error]).toEqual([
    400,
    { code: "BAD_REQUEST", message: "The field “base” is not valid: it is not a commit of this wiki." },
  ]);
  expect((await put({ base, blob, content: MINE })).status).toBe(200);
  expect(git.read("Page.md")).toBe(MINE);
});
