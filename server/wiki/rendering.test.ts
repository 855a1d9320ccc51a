import { expect, test } from "vitest";
import { openSmallWiki, viewTip } from "../../e2e/support/links.ts";
import { openWiki } from "../../e2e/support/wiki.ts";
import { renderPage } from "./rendering.ts";

function renderHome(view, options = { use: "page" }) {
  return renderPage(view, view.snapshot.file("Home.md"), options);
}

test("a page stays cached over other saves, until one of its links leads elsewhere", async () => {
  const { git, wiki } = await openWiki({ "Home.md": "Cached [[Other]]" });
  const first = await renderHome(viewTip(wiki));
  git.commit({ "Unrelated.md": "" });
  expect(await renderHome(viewTip(wiki))).toBe(first);
  git.commit({ "Other.md": "" });
  expect((await renderHome(viewTip(wiki))).html).toBe('<p>Cached <a href="/Other">Other</a></p>\n');
});

test("every option is part of the cache's key, even one that is added later", async () => {
  const { wiki } = await openSmallWiki({ "Home.md": "## Options" });
  const view = viewTip(wiki);
  const first = await renderHome(view);
  expect(await renderHome(view)).toBe(first);
  for (const change of [{ use: "preview" }, { editUrl: "/edit" }, { addedLater: true }]) {
    expect(await renderHome(view, { use: "page", ...change })).not.toBe(first);
  }
});

test("so are the URLs, the size limit and the wiki's conventions", async () => {
  const files = { "Home.md": "one\ntwo [[Home]]" };
  const { git, wiki } = await openSmallWiki(files);
  expect((await renderHome(viewTip(wiki))).html).toBe('<p>one\ntwo <a href="/Home">Home</a></p>\n');

  const urls = { key: "other", file: (address) => `/other/${address}` };
  expect((await renderHome({ ...viewTip(wiki), urls })).html).toContain("/other/Home");

  const strict = await openWiki(files, { catalogFile: undefined, limits: { pageBytes: 3 } });
  expect(await renderHome(viewTip(strict.wiki))).toMatchObject({ kind: "download", reason: "too large" });

  git.commit({ ".obsidian/app.json": "{}" });
  expect((await renderHome(viewTip(wiki))).html).toContain("<br>");
});

test("a link to another wiki is resolved again for each reader", async () => {
  const { wiki } = await openSmallWiki({ "Home.md": "[[secret:Plan]]" });
  const secret = await openSmallWiki({ "x/Plan.md": "" });
  const member = { ...viewTip(wiki), other: () => viewTip(secret.wiki) };
  const visitor = { ...viewTip(wiki), other: () => null };
  expect(await renderHome(member)).toMatchObject({ crosses: true, html: expect.stringContaining("/x/Plan") });
  expect((await renderHome(visitor)).html).not.toContain("/x/Plan");
  expect((await renderHome(member)).html).toContain("/x/Plan");
});
