// Finds a Chromium, installs one if there is none, and runs the browser journeys in it.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "playwright";
import { installFromDebian, onPath } from "./programs.js";
import { fail, ROOT, run } from "./run.js";

const PLAYWRIGHT = "node_modules/playwright/cli.js";
const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** @returns {string | undefined} */
function findChromium() {
  return [...NAMES.map(onPath), chromium.executablePath()].find((file) => file && existsSync(file));
}

const chosen = process.env.BAREWIKI_CHROMIUM;
if (chosen && !existsSync(chosen)) fail(`BAREWIKI_CHROMIUM names ${chosen}, which does not exist.`);
if (!chosen && !findChromium()) {
  console.error("The browser tests need Chromium, and none was found. Installing one…");
  if (!installFromDebian("chromium") || !findChromium())
    run(process.execPath, [PLAYWRIGHT, "install", "--no-shell", "chromium"]);
}
const browser =
  chosen ||
  findChromium() ||
  fail("Chromium could not be installed. Install it, or set BAREWIKI_CHROMIUM to its path.");

const { status } = spawnSync(process.execPath, [PLAYWRIGHT, "test", ...process.argv.slice(2)], {
  cwd: ROOT,
  stdio: "inherit",
  env: { ...process.env, BAREWIKI_CHROMIUM: browser },
});
process.exit(status ?? 1);
