import { expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";

const PAGES = {
  "Home.md":
    "---\ntags: a\n---\n[[Good#Part]] [[Wanted]] `[[code]]` [out](https://example.com)\n\n> - [x](Good.md#nope)\n\n![](gone.png) [y](#top)",
  "Good.md": "## Part\n\n[[Wanted]] [z][ref] <a href='#part'>here</a>\n\n[ref]: Home",
  "Lonely.md": "[[Lonely]]",
};

test("the reports list what needs attention", async () => {
  const { git, web } = await serve({ ...PAGES, "Bin.md": "bin" });
  git.commit({ "Bin.md": null, "Home.md": `${PAGES["Home.md"]}\n` });
  const rows = async (path) => (await web.get(path)).texts(".rows .subject");
  expect((await web.get("/-/reports")).texts(".detail")).toEqual([
    "Line 3: Wanted (not found)",
    "Line 4: Wanted (not found)",
    "Line 6: Good.md#nope (no such heading)",
    "Line 8: gone.png (not found)",
  ]);
  expect(await rows("/-/reports/wanted")).toEqual(["Wanted", "gone.png"]);
  expect(await rows("/-/reports/orphans")).toEqual(["Lonely"]);
  expect(await rows("/-/reports/untouched")).toEqual(["Good", "Lonely", "Home"]);
  expect(await rows("/-/reports/deleted")).toEqual(["Bin"]);
  expect(await rows("/-/links/Home")).toEqual(["Good"]);
  expect((await web.get((await web.get("/-/tags")).link("a"))).hits).toEqual(["Home"]);

  await web.edit("Good", (text) => `${text}\n\n## Nope`);
  await web.edit("sub/Other", "---\naliases: wanted\n---\n");
  expect(await rows("/-/reports")).toEqual(["Home"]);
});
