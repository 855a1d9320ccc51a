import { expect, test } from "vitest";
import { empty, linksAmong } from "../../../e2e/support/links.ts";
import { render } from "../../../e2e/support/markdown.ts";

test("a link without a URL is a wiki link, in gitit's own pages only", async () => {
  const files = empty("Front Page.page");
  expect(await linksAmong(files, "[Front Page]()", "a.page")).toEqual(["Front Page → /Front%20Page"]);
  expect(await linksAmong(files, "[Front Page]()", "a.md")).toEqual(["Front Page → "]);
});

test("three dots end the front matter", async () => {
  expect(await render("---\ntitle: A\n...\nBody")).toMatchObject({ title: "A", html: "<p>Body</p>\n" });
});
