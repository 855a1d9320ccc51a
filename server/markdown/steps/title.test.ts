import { expect, test } from "vitest";
import { render } from "../../../e2e/support/markdown.ts";

test("the heading that a page starts with is its title, and leaves the text and the outline", async () => {
  const page = await render("<!-- note -->\n# The *title*\n## Next");
  expect(page).toMatchObject({
    title: "The title",
    heading: '<h1 id="the-title">The <em>title</em></h1>',
    html: '\n<h2 id="next">Next</h2>\n',
    outline: [{ id: "next" }],
  });
});

test("a title that both the front matter and the heading have is not repeated", async () => {
  expect(await render("---\ntitle: Same\n---\n# Same\n")).toMatchObject({
    heading: '<h1 id="same">Same</h1>',
    html: "\n",
  });
});

test.each([
  ["after some text", "Text\n# Late", {}],
  ["of a lower level", "## Low", {}],
  ["that is empty", "#", {}],
  ["in a sidebar", "# Menu", { use: "part" }],
])("a heading %s is no title", async (_, source, options) => {
  expect(await render(source, options)).toMatchObject({ title: null, heading: "" });
});
