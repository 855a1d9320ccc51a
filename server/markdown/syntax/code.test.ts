import { expect, test } from "vitest";
import { html } from "../../../e2e/support/markdown.ts";

test.each([
  ["```math\nx\n```", '<div class="md-math md-display">x</div>'],
  ["```mermaid\nA-->B<script>\n```", '<pre class="md-diagram" tabindex="0">A-->B&lt;script></pre>'],
])("%j renders as %j", async (source, expected) => {
  expect(await html(source)).toBe(expected);
});

test("code is highlighted by its language, if that is known", async () => {
  expect(await html("```ts\nconst a = 1\n```")).toContain('<span class="hljs-keyword">const</span>');
  expect(await html("```nginx\nlisten 80;\n```")).toContain("hljs-attribute");
  expect(await html("```../nonsense\nconst <a>\n```")).not.toContain("hljs");
});
