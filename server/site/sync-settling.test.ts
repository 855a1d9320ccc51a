import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { Git } from "../../e2e/support/git.ts";
import { numberedLines } from "../../e2e/support/random.ts";
import { contents, manualNode } from "../../e2e/support/sync.ts";
import { member } from "../../e2e/support/team.ts";
import { blame } from "../wiki/history/blame.ts";

const TEXT = numberedLines(9);
const withLine = (n, line, text = TEXT) => text.replace(`line ${n}\n`, `${line}\n`);
const picture = (name) => `\0PNG ${name}`;

async function clashing(files, ours, theirs, flags = {}) {
  const host = Git.with(files);
  const wiki = await manualNode(host, {}, flags);
  host.commit(theirs, { author: "Hal <hal@example.com>" });
  wiki.git.commit(ours);
  expect(await wiki.sync()).toBe(null);
  return { host, ...wiki };
}

const twoClashes = () =>
  clashing(
    { "A.md": TEXT, "B.md": TEXT },
    { "A.md": withLine(2, "ours"), "B.md": withLine(2, "ours") },
    { "A.md": withLine(2, "theirs"), "B.md": withLine(2, "theirs") },
  );

test("a typed text outlasts later edits on both sides, and is committed under its writer's name", async () => {
  const wiki = await twoClashes();
  const { host, git, sync } = wiki;
  const sue = await member(wiki, "sue", "write");
  const open = async (path) => sue.get((await sue.get("/-/sync")).link(path));
  await (await open("A.md")).submit({ content: withLine(2, "typed"), "keep-2": "ours" });
  host.commit({ "A.md": withLine(5, "later there", host.read("A.md")) });
  await sue.edit("A", (text) => withLine(8, "later here", text));
  await sync();
  expect((await sue.get("/-/sync")).texts(".rows .subject")).toEqual(["B.md"]);
  await (await open("B.md")).submit({ "keep-2": "theirs" });
  await sync();
  expect(contents(host)).toEqual({
    "A.md": withLine(8, "later here", withLine(5, "later there", withLine(2, "typed"))),
    "B.md": withLine(2, "theirs"),
  });
  const [author, id] = git.run("log", "-Styped", "--format=%an %H").split(" ");
  expect(author).toBe("SUE");
  expect((await sue.get(`/-/commit/${id}`)).text()).not.toContain("Settled:");
  host.fsck();
});

test("the host's lines in a settled page are still blamed on their author", async () => {
  const theirs = withLine(2, "theirs", withLine(8, "by Hal"));
  const wiki = await clashing({ "A.md": TEXT }, { "A.md": withLine(2, "ours") }, { "A.md": theirs });
  await (await wiki.conflict("A.md")).submit({ "keep-2": "ours" });
  await wiki.sync();
  const tip = wiki.site.wiki.tip();
  const { lines } = await blame(wiki.site.wiki, tip, tip.file("A.md"));
  expect([lines[7].text, lines[7].revision.commit.author.name]).toEqual(["by Hal", "Hal"]);
});

test("a settled passage that the host changes again is asked about again, with the typed text", async () => {
  const { host, sync, conflict } = await twoClashes();
  await (await conflict("A.md")).submit({ content: withLine(2, "typed"), "keep-2": "ours" });
  host.commit({ "A.md": withLine(2, "again") });
  await sync();
  expect((await conflict("A.md")).texts(".version samp")).toEqual(["typed", "again"]);
});

test("a settlement is not used for a later conflict between the same versions", async () => {
  const wiki = await clashing({ "A.md": "base" }, { "A.md": "ours" }, { "A.md": "theirs" });
  const { host, git, sync } = wiki;
  await (await wiki.conflict("A.md")).submit({ "keep-1": "ours" });
  await sync();
  host.commit({ "A.md": "base" });
  await sync();
  host.commit({ "A.md": "theirs" });
  git.commit({ "A.md": "ours" });
  await sync();
  expect([await wiki.conflicts(), host.read("A.md")]).toEqual([["A.md"], "theirs"]);
});

test("a form for versions that have changed is not applied, and its text is given back", async () => {
  const { host, git, sync, conflict } = await twoClashes();
  const typed = { content: withLine(2, "typed"), "keep-2": "ours" };
  const first = await conflict("A.md");
  expect((await first.submit({ content: typed.content })).fields.content).toBe(typed.content);

  host.commit({ "A.md": withLine(2, "again") });
  await sync();
  const second = await first.submit(typed);
  expect([second.status, second.texts(".version samp")]).toEqual([409, ["typed", "again"]]);

  git.commit({ "A.md": withLine(7, "a colleague's", git.read("A.md")) });
  const third = await second.submit(typed);
  expect(third.fields.content).toContain("a colleague's");
  expect(third.text("textarea[readonly]")).toContain("typed");

  await third.submit({ "keep-2": "theirs" });
  const late = await third.submit(typed);
  expect([late.status, late.text("textarea[readonly]")]).toEqual([409, expect.stringContaining("typed")]);
  expect(git.read("A.md")).toBe(withLine(7, "a colleague's", withLine(2, "again")));
});

test("two pictures of one name are both shown, and keeping both leaves each page its own", async () => {
  const { host, web, sync, conflict } = await clashing(
    { "docs/Home.md": "" },
    { "docs/shot.png": picture("ours"), "docs/Ours.md": "![](shot.png)" },
    { "docs/shot.png": picture("theirs"), "docs/Theirs.md": "![](shot.png)" },
    { subdir: "docs" },
  );
  const screen = await conflict("shot.png");
  const shown = await Promise.all(screen.values(".version img", "src").map((src) => web.get(src)));
  expect(shown.map(({ body, headers }) => [body, headers["content-type"]])).toEqual([
    [picture("ours"), "image/png"],
    [picture("theirs"), "image/png"],
  ]);
  expect((await screen.submit()).status).toBe(400);
  await screen.submit({ keep: "both" });
  await sync();
  expect(contents(host, host.run("rev-parse", "HEAD:docs"))).toEqual({
    "Home.md": "",
    "Ours.md": "![](shot-2.png)",
    "Theirs.md": "![](shot.png)",
    "shot-2.png": picture("ours"),
    "shot.png": picture("theirs"),
  });
});

/** For each kind of clash: the files before, the two changes, and the files after each choice. */
const CLASHES = {
  "a picture that both replaced": [
    { "p.png": picture("old") },
    { "p.png": picture("ours") },
    { "p.png": picture("theirs") },
    {
      ours: { "p.png": picture("ours") },
      theirs: { "p.png": picture("theirs") },
      both: { "p.png": picture("theirs"), "p-2.png": picture("ours") },
    },
  ],
  "our file and their folder": [
    {},
    { notes: "file" },
    { "notes/A.md": "a", "notes/B.md": "b" },
    {
      ours: { notes: "file" },
      theirs: { "notes/A.md": "a", "notes/B.md": "b" },
      both: { "notes-2": "file", "notes/A.md": "a", "notes/B.md": "b" },
    },
  ],
  "our folder and their file": [
    {},
    { "notes/A.md": "a" },
    { notes: "file" },
    {
      ours: { "notes/A.md": "a" },
      theirs: { notes: "file" },
      both: { "notes-2": "file", "notes/A.md": "a" },
    },
  ],
  "names that differ by case": [
    {},
    { "Plan.md": "ours" },
    { "plan.md": "theirs" },
    {
      ours: { "Plan.md": "ours" },
      theirs: { "plan.md": "theirs" },
      both: { "Plan-2.md": "ours", "plan.md": "theirs" },
    },
  ],
  "two new pages of one name": [
    {},
    { "Plan.md": "ours" },
    { "Plan.md": "theirs" },
    { both: { "Plan-2.md": "ours", "Plan.md": "theirs" } },
  ],
  "our move and their deletion": [
    { "A.md": TEXT },
    { "B.md": { from: "A.md" } },
    { "A.md": null },
    { ours: { "B.md": TEXT }, theirs: {} },
  ],
  "our deletion and their move": [
    { "A.md": TEXT },
    { "A.md": null },
    { "B.md": { from: "A.md" } },
    { ours: {}, theirs: { "B.md": TEXT } },
  ],
  "two moves of one page": [
    { "A.md": TEXT },
    { "A.md": null, "B.md": withLine(2, "ours") },
    { "A.md": null, "C.md": withLine(8, "theirs") },
    {
      ours: { "B.md": withLine(2, "ours", withLine(8, "theirs")) },
      theirs: { "C.md": withLine(2, "ours", withLine(8, "theirs")) },
    },
  ],
  "a page and a symlink": [
    { "A.md": TEXT },
    { "A.md": withLine(2, "ours") },
    { "A.md": { mode: "120000", content: "Elsewhere.md" } },
    { ours: { "A.md": withLine(2, "ours") }, theirs: { "A.md": "Elsewhere.md" } },
  ],
};

const CHOICES = Object.entries(CLASHES).flatMap(([name, [files, ours, theirs, results]]) =>
  Object.entries(results).map(([keep, expected]) => [name, keep, files, ours, theirs, expected]),
);

test.each(CHOICES)("%s: keeping %s", async (_, keep, files, ours, theirs, expected) => {
  const wiki = await clashing(files, ours, theirs);
  const listed = await wiki.conflicts();
  expect(listed.length).toBe(1);
  const screen = await wiki.conflict(listed[0]);
  expect(screen.values("[name=keep]", "value")).toContain(keep);
  expect((await screen.submit({ keep })).status).toBe(303);
  expect(await wiki.sync()).toBe(null);
  expect([wiki.host.head, contents(wiki.host)]).toEqual([wiki.git.head, expected]);
});

test("a hidden file's conflict can be settled, but neither version is shown", async () => {
  const wiki = await clashing({ ".env": "old" }, { ".env": "hush ours" }, { ".env": "hush theirs" });
  const screen = await wiki.conflict(".env");
  const file = await wiki.web.get(`${screen.values("main form", "action")[0]}?side=theirs`);
  expect([screen.body.includes("hush"), file.status]).toEqual([false, 404]);
  await screen.submit({ keep: "theirs" });
  await wiki.sync();
  expect(wiki.git.read(".env")).toBe("hush theirs");
});

test("a decision that version 0.1 left waiting is used once, under its writer's name", async () => {
  const wiki = await clashing({ "A.md": "base" }, { "A.md": "ours" }, { "A.md": "theirs" });
  const { host, git, sync } = wiki;
  const ids = ["base", "ours", "theirs"].map((text) =>
    git.bytes(["hash-object", "--stdin"], text).toString().trim(),
  );
  const key = createHash("sha1")
    .update(["A.md", ...ids].join())
    .digest("hex");
  const waiting = git.commit({ [key]: "typed" }, { branch: "waiting", author: "Sue <sue@example.com>" });
  git.run("update-ref", "refs/barewiki/settled", waiting);
  await sync();
  expect([host.read("A.md"), host.run("log", "-Styped", "--format=%an")]).toEqual(["typed", "Sue"]);

  host.commit({ "A.md": "base" });
  await sync();
  host.commit({ "A.md": "theirs" });
  git.commit({ "A.md": "ours" });
  await sync();
  expect(await wiki.conflicts()).toEqual(["A.md"]);
});
