import { expect, test } from "vitest";
import { empty, linksAmong } from "../../../e2e/support/links.ts";

const files = empty("_Sidebar.md", "Label.md", "dir/page.yukki", "dir/here/kid.yukki", "dir/here/a.pdf");

test("Yukki's links and attachments work in its own pages", async () => {
  const source = "[[dir/page.yukki|Label]] [[./kid]] [file]({{attachment:a.pdf}}) {{attachment:a.pdf}}";
  expect(await linksAmong(files, source, "dir/here.yukki")).toEqual([
    "Label → /dir/page",
    "./kid → /dir/here/kid",
    "file → /dir/here/a.pdf",
    "/dir/here/a.pdf → /dir/here/a.pdf",
  ]);
});

test("in other pages they mean what they mean in markdown", async () => {
  expect(await linksAmong(files, "[[./kid]] {{attachment:a.pdf}}", "dir/here.md")).toEqual([
    "./kid → /dir/kid ?",
  ]);
});
