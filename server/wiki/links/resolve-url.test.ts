import { expect, test } from "vitest";
import { empty, linksAmong } from "../../../e2e/support/links.ts";

test("markdown and HTML links are relative or from the top, with or without the extension", async () => {
  const files = empty("a/b/folder/file.md", "a/b/file.md", "a/My File.md", "Top.md");
  const source =
    '[1](folder/file.md#part) [2](file) [3](../My%20File.md) [4](/Top) [5](<../My File#A b>) <a href="file.md">6</a> [7](../../../Top) [8](./Top)';
  expect(await linksAmong(files, source)).toEqual([
    "1 → /a/b/folder/file#part",
    "2 → /a/b/file",
    "3 → /a/My%20File",
    "4 → /Top",
    "5 → /a/My%20File#a-b",
    "6 → /a/b/file",
    "7 → /Top",
    "8 → /a/b/Top ?",
  ]);
});
