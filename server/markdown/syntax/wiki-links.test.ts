import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

test.each([
  ["[[1]](https://example.com)", '<p><a href="https://example.com">[1]</a></p>'],
  ["[[Page]]", '<p><a href="Page">Page</a></p>'],
  ["[[ | ]]", "<p>[[ | ]]</p>"],
  ["[[name]]\n\n[name]: url", '<p>[<a href="url">name</a>]</p>'],
])("%j renders as %j", async (source, expected) => {
  expect(await html(source)).toBe(expected);
});

test("a wiki link in code is plain text", async () => {
  expect(await html("`x[[1]]`\n\n```\nx[[1]]\n```\n\n    x[[1]]")).not.toContain("<a");
});
