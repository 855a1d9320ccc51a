import { describe, expect, test } from "vitest";
import { parseFrontMatter } from "./front-matter.ts";
import { renderMarkdown } from "./render.ts";
import { diffRendered } from "./rendered-diff.ts";
import { tickTask } from "./tasks.ts";

const asWritten = async (references) => references.map(({ target }) => ({ href: target, missing: false }));
const render = (source, options = {}) =>
  renderMarkdown({ source, path: "Page.md", use: "preview", ...options }, asWritten);
const html = async (source, options?) => (await render(source, options)).html.trim();

test.each([
  ["==a *b*==", "<p><mark>a <em>b</em></mark></p>"],
  ["a == b == c", "<p>a == b == c</p>"],
  [":tada: :nope: 10:100:5", '<p><span title=":tada:">🎉</span> :nope: 10:100:5</p>'],
  ["$a_1 < b_2$", '<p><span class="md-math">a_1 &lt; b_2</span></p>'],
  ["*see $a*b$*", '<p><em>see <span class="md-math">a*b</span></em></p>'],
  ["$`\\$`$", '<p><span class="md-math">\\$</span></p>'],
  ["$$\na\n- b\n$$", '<div class="md-math md-display">a\n- b</div>'],
  ["```math\nx\n```", '<div class="md-math md-display">x</div>'],
  ["It costs $5 or $10", "<p>It costs $5 or $10</p>"],
  ["$5-$10, $HOME/$PATH", "<p>$5-$10, $HOME/$PATH</p>"],
  ["\\$a$", "<p>$a$</p>"],
  ["```mermaid\nA-->B<script>\n```", '<pre class="md-diagram" tabindex="0">A-->B&lt;script></pre>'],
  ["[[1]](https://example.com)", '<p><a href="https://example.com">[1]</a></p>'],
  ["Text ^note-1", '<p id="^note-1">Text</p>'],
  ["*x*^2", "<p><em>x</em>^2</p>"],
  ['<kbd>K</kbd> <a name="here"></a>', '<p><kbd>K</kbd> <a name="here"></a></p>'],
  ["![a|30x20](a.png)", '<p><img src="a.png" alt="a" width="30" height="20"></p>'],
])("%j renders as %j", async (source, expected) => {
  expect(await html(source)).toBe(expected);
});

test("code is highlighted by its language, if that is known", async () => {
  expect(await html("```ts\nconst a = 1\n```")).toContain('<span class="hljs-keyword">const</span>');
  expect(await html("```nginx\nlisten 80;\n```")).toContain("hljs-attribute");
  expect(await html("```../nonsense\nconst <a>\n```")).not.toContain("hljs");
});

test("a wiki link in code is plain text", async () => {
  expect(await html("`x[[1]]`\n\n```\nx[[1]]\n```\n\n    x[[1]]")).not.toContain("<a");
});

test("footnotes come last, and are numbered afresh for each page", async () => {
  for (let round = 0; round < 2; round++) {
    expect(await html("[^n]: The *note*.\n\nText[^n]")).toMatch(
      /^<p>Text<sup><a[^>]*#footnote-n">1<.*<li id="footnote-n">\s*<p>The <em>note/s,
    );
  }
});

test.each([
  ["> [!NOTE]\n> Body", /^<div class="md-callout md-note"><p class="md-callout-title">Note<\/p>\s*<p>Body/],
  ["> [!bug] A *title*\n> Body", /md-caution"><p class="md-callout-title">A <em>title<\/em><\/p>\s*<p>Body/],
  [
    "> [!tip]- More\n>\n> Body",
    /^<details class="md-callout md-tip"><summary[^>]*>More<\/summary>\s*<p>Body/,
  ],
  ["> [!own]+\n> Body", /^<details class="md-callout md-note" open><summary[^>]*>Own/],
])("%j is a callout", async (source, expected) => {
  expect(await html(source)).toMatch(expected);
});

test("anchors are GitHub's, and no id of a page is one of the application's", async () => {
  const { outline, html } = await render(
    '## Setup\n## Setup\n## Größe\n## What\'s new\n## :tada: `a.b`\n\n<p id="bw:main">x</p>',
  );
  expect(outline.map(({ id }) => id)).toEqual(["setup", "setup-1", "größe", "whats-new", "tada-ab"]);
  expect(html).not.toContain("bw:");
});

test("a table of contents nests the headings, down to the level asked for", async () => {
  expect(await html("# Title\n[[_TOC_|levels=3]]\n## A\n### B\n#### C\n## D")).toContain(
    '<ul><li><a href="#a">A</a><ul><li><a href="#b">B</a></li></ul></li><li><a href="#d">D</a></li></ul>',
  );
});

test.each([
  '<p onclick="x()" style="position:fixed" class="bar">x</p>',
  "[x](JaVaScRiPt:x())",
  '<a href=" java\tscript:x()">x</a>',
  '<img src="data:text/html,x"><form action="x"><button>x</button></form>',
  "<svg><script>x()</script></svg><math><mi xlink:href=javascript:x()>",
  '<object data="x"></object><meta http-equiv=refresh content=0><base href=x><link rel=stylesheet href=x>',
])("%j is made harmless", async (source) => {
  expect(await html(source)).not.toMatch(
    /onclick|style|"bar"|script:|data:|<(form|button|svg|script|object|meta|base|link)/i,
  );
});

test("an unclosed tag does not swallow the page", async () => {
  for (const tag of ["script", "textarea", "template", "div"])
    expect(await html(`a <${tag}>\n\nrest`)).toContain("rest");
});

describe("front matter", () => {
  test("gives the title, tags and aliases, and the rest is folded away", async () => {
    const page = await render(
      "---\ntitle: 1.10\ntags: [a, '#b c']\nowner: {team: <b>}\n---\n# Heading\nBody",
    );
    expect(page).toMatchObject({ title: "1.10", heading: "", tags: ["a", "b c"] });
    expect(page.html).toMatch(
      /^<details class="md-properties">.*owner<\/th><td>team: &lt;b>.*<h1 id="heading">/s,
    );
    expect(parseFrontMatter("---\ntags: a b\nalias: One, Two\n...\n")).toMatchObject({
      tags: ["a", "b"],
      aliases: ["One", "Two"],
    });
  });

  test("does not repeat a title that the heading has too", async () => {
    expect(await render("---\ntitle: Same\n---\n# Same\n")).toMatchObject({
      heading: '<h1 id="same">Same</h1>',
      html: "\n",
    });
  });

  test.each([
    "---\ntitle: [Lost\n---\nBody",
    "---\ntitle: Lost\nBody",
    "---\nLost\n---\nBody",
    "---\n# Lost\n---\nBody",
  ])("that is broken or is none loses nothing: %j", async (source) => {
    expect(await html(source)).toMatch(/Lost.*Body/s);
  });
});

describe("source lines", () => {
  const source =
    "---\na: b\n---\n```\n- [ ] code\n## code\n```\n\n> 1. [ ] quoted\n>    - [x] nested\n\n[r]: a\n[r]: - [ ]\n\n## Real\n\n- [ ] loose\n\n- [ ] last\n";

  test("are those of the file, past front matter, code and quotes", async () => {
    const page = await html(source, { use: "page", editUrl: "/edit" });
    expect([...page.matchAll(/line="?(\d+)/g)].map(([, line]) => Number(line))).toEqual([9, 10, 15, 17, 19]);
  });

  test("let one task be ticked, and nothing that only looks like one", () => {
    const tick = (line, done) => tickTask({ source, path: "a.md", line, done });
    const text = source.replace("[ ] last", "[x] last");
    expect(tick(19, true)).toEqual({ text, opposite: source, task: "last" });
    expect(tick(10, false).text).toBe(source.replace("[x]", "[ ]"));
    expect(tick(5, true)).toBeNull();
  });
});

test.each([
  [
    "The *red* car is old.",
    "The *blue* car is brand new.",
    '<p>The <em><del class="md-changed">red</del><ins class="md-changed">blue</ins></em> car is <del class="md-changed">old</del><ins class="md-changed">brand new</ins>.</p>',
  ],
  ["- a\n- b", "- a\n- new\n- b", '<ul><li>a</li><li><ins class="md-changed">new</ins></li><li>b</li></ul>'],
  ["## Gone\n\nText", "Text", '<del class="md-changed-block"><h2>Gone</h2></del><p>Text</p>'],
  [
    "$a+b$",
    "$a+c$",
    '<p><del class="md-changed"><span class="md-math">a+b</span></del><ins class="md-changed"><span class="md-math">a+c</span></ins></p>',
  ],
  ["[x](a?rev=1)", "[x](a?rev=2)", '<p><a href="a?rev=2">x</a></p>'],
])("the rendered change from %j to %j", async (before, after, expected) => {
  expect(diffRendered(await html(before), await html(after))).toBe(expected);
});
