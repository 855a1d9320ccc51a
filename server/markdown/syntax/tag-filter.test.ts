import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

test("an unclosed tag does not swallow the page", async () => {
  for (const tag of ["script", "textarea", "template", "div"]) {
    expect(await html(`a <${tag}>\n\nrest`)).toContain("rest");
  }
});
