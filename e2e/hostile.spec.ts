import { once } from "node:events";
import express from "express";
import { expect, test } from "./support/browser.ts";
import { barewiki } from "./support/command.ts";
import { Git, temporaryFolder } from "./support/git.ts";

const MARKUP = `"'><u id=injected>&amp;`;
const NAME = `--upload-pack=x${MARKUP}`;
const PATH = `${encodeURIComponent(NAME)}/${encodeURIComponent(NAME)}`;

test("hostile text stays text on screens, in feeds, headers and exports @scripts", async ({ page, wiki }) => {
  const quoted = JSON.stringify(`</title>${MARKUP}`);
  const git = Git.with({ "Home.md": "word", ".barewiki.yml": `title: ${quoted}\nlang: ${quoted}` });
  const text = `---\ntitle: ${quoted}\ntags: [${quoted}]\n---\nword [[Home]] \`${MARKUP}\``;
  git.commit(
    { [`${NAME}/${NAME}.md`]: text, "a\r\nX-Injected: 1.zip": "x" },
    { message: `${MARKUP}\x1b[2J`, author: `"'&lt;u <a@example.com>` },
  );
  const data = temporaryFolder();
  const { url, web, log } = await wiki(git, [
    "--data",
    data,
    "--anonymous",
    "suggest",
    "--anonymous-name",
    MARKUP,
  ]);
  const visitor = web.as({ "x-forwarded-for": "192.0.2.1" });
  const suggested = await visitor.post("/-/edit/Home", {
    base: git.head,
    content: `\`</textarea>${MARKUP}\``,
    message: MARKUP,
  });

  const expectText = async (address) => {
    await page.goto(address);
    await expect(page.locator("u, #injected"), address).toHaveCount(0);
    await expect(page.locator("body"), address).toContainText(MARKUP);
  };
  const about = ["", "-/history/", "-/diff/", "-/blame/", "-/edit/", "-/move/", "-/delete/", "-/links/"].map(
    (route) => route + PATH,
  );
  const lists = [
    "-/pages",
    "-/changes",
    "-/tags",
    "-/reports/orphans",
    "-/settings",
    "-/admin/wikis",
    "-/suggestions",
    `-/commit/${git.head}`,
  ];
  const asked = [
    "-/search?q=word",
    ...["-/search?q=", "-/new?name=", "-/changes?author=", "?rev=", ""].map(
      (start) => start + encodeURIComponent(MARKUP),
    ),
  ];
  for (const path of [...about, ...lists, ...asked, suggested.location.slice(1)])
    await expectText(url + path);

  const feed = (await web.get("/-/changes.atom")).body;
  const parsed = await page.evaluate((xml) => {
    const document = new DOMParser().parseFromString(xml, "text/xml");
    return [document.querySelectorAll("u, parsererror").length, document.documentElement.textContent];
  }, feed);
  expect(parsed).toEqual([0, expect.stringContaining(MARKUP)]);
  const download = await web.get(`/${encodeURIComponent("a\r\nX-Injected: 1.zip")}`);
  expect([download.status, download.headers["x-injected"], log().includes("\x1b")]).toEqual([
    200,
    undefined,
    false,
  ]);

  const out = temporaryFolder();
  expect(barewiki(["export", git.path, "--data", data, "--out", out]).status).toBe(0);
  const server = express().use(express.static(out)).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    const site = `http://127.0.0.1:${server.address().port}/`;
    for (const path of ["", "-/pages.html", "-/tags.html", "-/search.html?q=word"])
      await expectText(site + path);
    await expectText(await page.locator(".hits a", { hasText: MARKUP }).getAttribute("href"));
  } finally {
    await page.close();
    server.close();
  }
});
