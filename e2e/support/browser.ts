import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test as base, expect } from "@playwright/test";
import { startServer } from "./command.ts";
import { Git, removeTemporaryFolders } from "./git.ts";

export { expect };

/** `wiki(files)` starts a server. Every journey fails on a script error or a request to another origin. */
export const test = base.extend({
  /** A pattern for the errors in the browser's console that a journey brings about on purpose. */
  expectedError: [null, { option: true }],
  wiki: async ({ context, expectedError }, use) => {
    const servers = [];
    const faults = [];
    await context.route(
      (url) => url.hostname !== "127.0.0.1",
      (route) => faults.push(`request to ${route.request().url()}`) && route.abort(),
    );
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => {
      // Chromium also logs every 404 and 409 that a journey asks for on purpose.
      const expected =
        /^Failed to load resource/.test(message.text()) && !message.location().url.includes("/-/assets/");
      if (expected || expectedError?.test(message.text())) return;
      if (message.type() === "error") faults.push(message.text());
    });

    await use(async (files, args = []) => {
      const git = files instanceof Git ? files : Git.with(files);
      servers.push(await startServer([git.path, ...args]));
      return { git, ...servers.at(-1) };
    });
    await Promise.all(context.pages().map((page) => page.close()));
    await Promise.all(servers.map((server) => server.stop()));
    removeTemporaryFolders();
    expect(faults).toEqual([]);
  },
});

export const link = (page, name) => page.getByRole("link", { name, exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
/** CodeMirror where scripts run, and the textarea that it would replace where they don't. */
export const editor = (page) =>
  page.locator(test.info().project.use.javaScriptEnabled === false ? "textarea" : ".cm-content");

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** No serious fault of accessibility, and nothing that makes the page scroll sideways. */
export async function expectSoundScreen(page) {
  await page.evaluate(AXE);
  const faults = await page.evaluate(async () => {
    const { violations } = await window.axe.run();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const overflow = document.documentElement.scrollWidth > innerWidth ? ["scrolls sideways"] : [];
    return [...overflow, ...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)];
  });
  expect(faults, page.url()).toEqual([]);
}
