import { expect, test } from "vitest";
import { render } from "../../../e2e/support/markdown.ts";

test.each([
  ["$a$", true],
  ["# A title with $a$", true],
  ["```mermaid\nA-->B\n```", true],
  ["It costs $5", false],
])("whether the browser has to draw in %j is %j", async (source, drawn) => {
  expect(await render(source)).toMatchObject({ drawn });
});
