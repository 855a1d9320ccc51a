import { readFileSync } from "node:fs";
import { join } from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";
import { FIXTURES } from "../../e2e/support/git.ts";
import { render } from "../../e2e/support/markdown.ts";
import { parseHtml, plainText } from "./html.ts";

/** The examples that plain marked passes and we change on purpose, by number. */
const CHANGED = {
  "front matter": [98],
  "wiki links": [548, 590],
  "tags shown as text": [170, 171, 172, 173, 176, 178],
  "comments and declarations removed": [177, 179, 180, 182, 183, 308, 309, 625, 626, 627, 628, 629],
  "unknown tags and attributes removed": [
    150, 152, 153, 154, 163, 164, 169, 201, 491, 524, 536, 613, 614, 615, 616, 617,
  ],
  "URL schemes put in lower case, or refused": [500, 597, 598, 599, 601],
};

/** The tree that a browser builds, without what we add to it: ids, aids to access, and colours in code. */
function shape(node) {
  if (node.type === "text") return node.value;
  if (node.type === "comment") return `<!--${node.value}-->`;
  if (String(node.properties?.className).startsWith("hljs-")) return plainText(node);
  const children = node.children.map(shape).join("");
  if (node.type === "root") return children.replace(/>\s+</g, "><").trim();
  const { tabIndex: _, id, alt, ...kept } = node.properties;
  const attributes = Object.entries({
    ...kept,
    alt: alt || undefined,
    id: /^h\d$/.test(node.tagName) ? undefined : id,
  });
  return `<${node.tagName} ${JSON.stringify(attributes.sort())}>${children}</>`;
}

test.skipIf(!FIXTURES)(
  "of the CommonMark examples that marked passes, we change only the listed ones",
  async () => {
    const examples = JSON.parse(readFileSync(join(FIXTURES, "commonmark/examples.json"), "utf8"));
    const passed = examples.filter(
      ({ markdown, html }) => shape(parseHtml(marked(markdown))) === shape(parseHtml(html)),
    );
    const changed = [];
    for (const { markdown, html, example } of passed) {
      const ours = await render(markdown);
      if (shape(parseHtml(ours.heading + ours.html)) !== shape(parseHtml(html))) changed.push(example);
    }
    expect(passed.length).toBeGreaterThan(600);
    expect(changed).toEqual(
      Object.values(CHANGED)
        .flat()
        .sort((a, b) => a - b),
    );
  },
);
