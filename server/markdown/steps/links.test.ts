import { expect, test } from "vitest";
import { asWritten, html } from "../../../e2e/support/markdown.ts";

test("all that may point into the wiki is resolved in one call", async () => {
  const calls = [];
  const resolve = (references) => {
    calls.push(references.map(({ kind, target }) => `${kind} ${target}`));
    return asWritten(references);
  };
  const ours = '[a](A) [[B]] ![[C]] <video src="d.mp4" poster="e.png"></video>';
  const others = '[x](https://example.com) [x](//example.com) [x](#top) [[_TOC_]] <source srcset="a.png 2x">';
  await html(`${ours} ${others}`, { resolve });
  expect(calls).toEqual([["url A", "wiki B", "embed C", "url d.mp4", "url e.png"]]);
});

test("a link to a missing page says so, and a missing picture becomes such a link", async () => {
  const resolve = async (references) =>
    references.map(() => ({ href: "/new", missing: true, medium: "image" }));
  const link = (label) =>
    `<a href="/new" class="md-missing" title="This page does not exist yet">${label}</a>`;
  expect(await html("[a](A) ![[b.png]]", { resolve })).toBe(`<p>${link("a")} ${link("b.png")}</p>`);
});

test("a link within the page may name a heading by its words", async () => {
  expect(await html("[a](#My%20Heading)")).toBe('<p><a href="#my-heading">a</a></p>');
});
