import { describe, expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";

/** Two people edit one version of a page. It answers what the second to save is told. */
async function cross(base, first, second) {
  const wiki = await serve({ "Page.md": base });
  const editor = await wiki.web.get("/-/edit/Page");
  await wiki.web.edit("Page", first);
  return { ...wiki, answer: await editor.submit({ content: second }) };
}

describe("the conflict screen", () => {
  test("offers close changes combined, and chooses nothing in advance", async () => {
    const { git, answer } = await cross("Keep 10 days.\n", "Keep 40 days.\n", "Keep 10 weeks.\n");
    expect(answer.texts(".version samp")).toEqual(["Keep 10 weeks.", "Keep 40 days.", "Keep 40 weeks."]);
    expect(answer.texts(".combined mark")).toEqual(["40 weeks"]);
    expect([answer.all(":checked"), (await answer.submit()).status]).toEqual([[], 409]);
    expect((await answer.submit({ "keep-1": "combined" })).status).toBe(303);
    expect(git.read("Page.md")).toBe("Keep 40 weeks.\n");
  });

  test("asks again before their version replaces words that were typed on it", async () => {
    const { git, answer } = await cross("Owner: Ada\n", "Owner: Bo\n", "Owner: Cy\n");
    const again = await answer.submit({ "keep-1": "theirs", content: "Owner: Cy and Bo\n" });
    expect([again.status, again.texts(".version samp")]).toEqual([409, ["Owner: Cy and Bo", "Owner: Bo"]]);
    expect([(await again.submit()).status, git.read("Page.md")]).toEqual([303, "Owner: Bo\n"]);
  });

  test("is followed by the paragraphs that merged without a question", async () => {
    const page = (hour, day, owner) =>
      `It runs at ${hour} and is quick on a ${day} day.\n\nOwner: ${owner}\n`;
    const { answer } = await cross(page(2, "good", "Ada"), page(3, "good", "Bo"), page(2, "bad", "Cy"));
    const shown = await (await answer.submit({ "keep-3": "ours" })).follow();
    expect(shown.texts(".blended blockquote")).toEqual(["It runs at 3 and is quick on a bad day."]);
  });

  test("offers neither a combination that overlaps, nor both values of one key", async () => {
    const page = (title) => `---\ntitle: ${title}\n---\nText.\n`;
    const { answer } = await cross(page("Old"), page("First"), page("Second"));
    expect(answer.values(".clash [type=radio]", "value")).toEqual(["ours", "theirs"]);
    for (const choice of ["both", "combined"])
      expect((await answer.submit({ "keep-2": choice })).status).toBe(409);
  });
});

describe("after a merge", () => {
  const page = (first, last) => `# Title\n\nUntouched.\n\nThe **${first}** fox jumps over the ${last} dog.\n`;

  test("inside one paragraph, the notice shows that paragraph as it was saved", async () => {
    const { web, answer } = await cross(page("quick", "lazy"), page("slow", "lazy"), page("quick", "busy"));
    await web.edit("Page", "Changed again.\n");
    const shown = await answer.follow();
    expect(shown.texts(".blended blockquote")).toEqual(["The slow fox jumps over the busy dog."]);
    expect(shown.texts(".blended strong")).toEqual(["slow"]);
    expect((await web.get("/Page")).all(".blended")).toEqual([]);
  });

  test("of different paragraphs, it shows none", async () => {
    const base = page("quick", "lazy");
    const { answer } = await cross(base, base.replace("Untouched", "Touched"), page("quick", "busy"));
    const shown = await answer.follow();
    expect([shown.text(".notice"), shown.all(".blended")]).toEqual([
      expect.stringContaining("both changes"),
      [],
    ]);
  });
});

describe("a tick", () => {
  const TASKS = "1. [ ] Deploy\n2. [ ] Verify\n";
  async function viewing(change) {
    const { git, web } = await serve({ "Page.md": TASKS });
    const [version] = (await web.get("/Page")).values("[data-tick]", "dataVersion");
    git.commit(change);
    const tick = (line, done = true) =>
      web.post("/-/tick/Page", { version, line, done }, { accept: "application/json" });
    return { git, tick };
  }

  test("lands on its task after a renumbering, and can be taken back from the same screen", async () => {
    const renumbered = "1. [ ] Back up\n2. [ ] Deploy\n3. [ ] Verify\n";
    const { git, tick } = await viewing({ "Page.md": renumbered });
    expect((await tick(1)).json.merged).toBe(true);
    expect(git.read("Page.md")).toBe(renumbered.replace("[ ] Deploy", "[x] Deploy"));
    await tick(1, false);
    expect(git.read("Page.md")).toBe(renumbered);
  });

  test("that someone else has made already still says that the lines have moved", async () => {
    const { git, tick } = await viewing({ "Page.md": "1. [ ] Back up\n2. [x] Deploy\n3. [ ] Verify\n" });
    expect([(await tick(1)).json.merged, git.commitCount]).toEqual([true, 2]);
  });

  test("follows its page through a move", async () => {
    const { git, tick } = await viewing({ "Moved.md": { from: "Page.md" } });
    await tick(2);
    expect([git.files(), git.read("Moved.md")]).toEqual([["Moved.md"], "1. [ ] Deploy\n2. [x] Verify\n"]);
  });

  test("is refused by its task's name if that was replaced", async () => {
    const { git, tick } = await viewing({ "Page.md": "1. [ ] Roll back\n2. [ ] Verify\n" });
    const refused = await tick(1);
    expect([refused.status, git.commitCount]).toEqual([409, 2]);
    expect(refused.body).toContain("changed or removed “Deploy”");
  });
});

test("a revert follows the row that it undoes through a sort", async () => {
  const table = (...rows) => `| Host | State |\n|---|---|\n${rows.map((row) => `| ${row} |\n`).join("")}`;
  const { git, web } = await serve({ "Page.md": table("web | up", "db | up") });
  const mistake = git.commit({ "Page.md": table("web | down", "db | up") });
  git.commit({ "Page.md": table("db | down", "web | down") });
  expect((await web.post(`/-/revert/${mistake}`)).status).toBe(303);
  expect(git.read("Page.md")).toBe(table("db | down", "web | up"));
});
