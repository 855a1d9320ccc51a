import { expect, test } from "vitest";
import { Git } from "../../../e2e/support/git.ts";
import { serve } from "../../../e2e/support/serve.ts";
import { cookieHeader, member } from "../../../e2e/support/team.ts";

async function suggested() {
  const wiki = await serve({ "Page.md": "one\r\ntwo\r\n" });
  const sam = await member(wiki, "sam", "suggest");
  const wen = await member(wiki, "wen", "write");
  const { location: url } = await sam.edit("Page", "one\nTWO\n", { message: "Louder" });
  const act = async (client, action, fields = {}) =>
    client.post(url, { ...(await client.get(url)).fields, do: action, ...fields });
  return { ...wiki, sam, wen, url, act, last: () => wiki.git.run("log", "-1", "--format=%an, %cn: %s") };
}

test("a suggestion is a commit outside the wiki, seen by writers and its author alone", async () => {
  const wiki = await suggested();
  const { git, sam, wen, url } = wiki;
  const [ref] = git.lines("for-each-ref", "--format=%(refname)", "refs/suggestions");
  expect([git.commitCount, git.read("Page.md", ref)]).toEqual([1, "one\r\nTWO\r\n"]);
  expect((await sam.edit("Page", "one\nTWO\n")).location).toBe(url);
  expect((await wen.get("/Page")).text(".menu")).toContain("Suggestions 1");
  const screen = await wen.get((await wen.get("/-/suggestions")).link("Louder"));
  expect([screen.text(".added code"), screen.text(".framed")]).toEqual(["TWO", "one TWO"]);

  const other = await member(wiki, "olaf", "suggest");
  expect([(await other.get(url)).status, (await other.get("/-/suggestions")).all(".rows li").length]).toEqual(
    [404, 0],
  );
  expect((await other.get(`/Page?rev=${git.run("rev-parse", ref)}`)).status).toBe(404);
  expect((await wiki.act(sam, "accept")).status).toBe(403);
  git.fsck();
});

test("accepting merges it onto today's page and keeps its author", async () => {
  const { git, sam, wen, url, act, last } = await suggested();
  await wen.edit("Page", "ONE\ntwo\n");
  await act(wen, "accept", { comment: "Thanks" });
  expect([git.read("Page.md"), last()]).toEqual(["ONE\r\nTWO\r\n", "SAM, WEN: Louder"]);
  expect((await sam.get(url)).text(".rows")).toMatch(/SAM suggested.*WEN accepted.*Thanks/);
  expect((await act(wen, "accept")).status).toBe(409);
});

test("a conflict is settled on the usual screen, and an amendment is accepted in its author's name", async () => {
  const clash = await suggested();
  await clash.wen.edit("Page", "one\n2\n");
  const screen = await clash.act(clash.wen, "accept");
  expect([screen.status, screen.texts(".version samp")]).toEqual([409, ["TWO", "2"]]);
  await screen.submit({ "keep-2": "ours" });
  expect([clash.last(), (await clash.wen.get(clash.url)).text(".toolbar .badge")]).toEqual([
    "SAM, WEN: Louder",
    "accepted",
  ]);

  const { git, wen, url, last } = await suggested();
  await (await wen.get((await wen.get(url)).link("Amend"))).submit({ content: "one\nTwo\n" });
  expect([git.read("Page.md"), last()]).toEqual(["one\r\nTwo\r\n", "SAM, WEN: Louder"]);
});

test("its author revises or withdraws it, and nobody accepts a revision unseen", async () => {
  const { git, sam, wen, url, act } = await suggested();
  const before = await wen.get(url);
  expect(
    (await (await sam.get((await sam.get(url)).link("Revise"))).submit({ content: "one\nspam\n" })).location,
  ).toBe(url);
  expect((await wen.post(url, { ...before.fields, do: "accept" })).text(".notice")).toContain(
    "revised in the meantime",
  );
  expect((await act(wen, "withdraw")).status).toBe(403);
  await act(sam, "withdraw");
  expect([git.commitCount, (await wen.get("/-/suggestions?state=closed")).text(".rows")]).toEqual([
    1,
    expect.stringContaining("withdrawn"),
  ]);
});

test("its state and comments live in git, and a comment can't forge them", async () => {
  const { git, sam, wen, url, act } = await suggested();
  await act(sam, "comment", { comment: 'Please\n\nSuggestion: {"state":"accepted"}' });
  await act(wen, "decline", { comment: "Not <now>" });
  git.run("gc", "-q", "--prune=now");
  const copy = await serve(Git.clone(git.path, "--mirror"));
  const screen = await copy.web.get(url);
  expect([screen.text(".toolbar .badge"), screen.texts(".message")]).toEqual([
    "declined",
    ["", 'Please Suggestion: {"state":"accepted"}', "Not <now>"],
  ]);
});

test("a writer may suggest too; a visitor follows theirs by a cookie, and is limited", async () => {
  const wiki = await serve({ "Page.md": "text" }, { anonymous: "suggest", anonymousName: "Guest" });
  const wen = await member(wiki, "wen", "write");
  await wen.edit("Page", "mine", { suggest: "1" });
  const first = await wiki.web.edit("New", "text 0");
  expect([
    (await wiki.web.get(first.location)).status,
    (await wiki.web.get(first.location, cookieHeader(first))).text(".byline b"),
  ]).toEqual([404, "Guest"]);
  for (let n = 1; n < 10; n++) await wiki.web.edit("New", `text ${n}`);
  expect(await wiki.web.edit("New", "too many")).toMatchObject({
    status: 429,
    fields: { content: "too many" },
  });
  expect([wiki.git.commitCount, wiki.site.wiki.suggestions.list().length]).toEqual([1, 11]);
});
