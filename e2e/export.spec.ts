import { once } from "node:events";
import { readdirSync } from "node:fs";
import express from "express";
import { button, expect, expectSoundScreen, link, test } from "./support/browser.ts";
import { barewiki } from "./support/command.ts";
import { temporaryFolder } from "./support/git.ts";

test("an export is read and searched from a sub-path of a plain file server @scripts", async ({
  page,
  wiki,
}) => {
  const { git } = await wiki({
    // Enough text before it that the page which is searched for is in the second part of the index.
    ...Object.fromEntries(
      Array.from({ length: 52 }, (_, n) => [
        `A/${n}.md`,
        "Incomprehensibilities counterrevolutionaries. ".repeat(2200),
      ]),
    ),
    "Home.md": "# Welcome\n\n[[Sums]]",
    "Deep/Sums.md": "Some `<img src=x>` aardvarks: $x^2$\n\n```mermaid\ngraph LR; A-->B\n```",
  });
  const out = temporaryFolder();
  expect(barewiki(["export", git.path, "--out", out]).status).toBe(0);
  expect(readdirSync(`${out}/-/pagefind`)).toEqual(["0", "1"]);
  const server = express().use("/some/where", express.static(out)).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/some/where/`);
    await button(page, "Switch to the dark theme").click();
    await page.getByRole("searchbox").fill("aardvark");
    await page.keyboard.press("Enter");
    await expect(page.locator(".hits mark")).toHaveText(/aardvarks/);
    await expect(page.locator(".hits p")).toContainText("<img src=x>");
    await expectSoundScreen(page);
    await link(page.locator(".hits"), "Sums").click();
    await expect(page.locator(".katex")).toBeVisible();
    await expect(page.locator(".prose svg")).toBeVisible();
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
    await link(page.locator(".page-info"), "Welcome").click();
    await expect(page).toHaveURL(/\/some\/where\/Home\.html$/);
  } finally {
    await page.close();
    server.close();
  }
});
