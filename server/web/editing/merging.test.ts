import { describe, expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";

/** Two people edit one version of a page. Returns what the second to save is told. */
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
