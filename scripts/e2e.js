// Finds a Chromium, installs one if there is none, and runs the browser journeys in it.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "playwright";
import { findProgram, installFromDebian } from "./programs.js";
import { fail, ROOT, run } from "./run.js";

const PLAYWRIGHT = "node_modules/playwright/cli.js";

/** Chromium without its windows and toolbars. A journey in it takes about half of the processor time. */
const HEADLESS_SHELL = "chromium-headless-shell";
const NAMES = [HEADLESS_SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** @returns {string | undefined} the first of `NAMES` that is on PATH, else Playwright's own Chromium */
function findChromium() {
  const candidates = [...NAMES.map(findProgram), chromium.executablePath()];
  return candidates.find((file) => file && existsSync(file));
}

/** @returns {string} the path of the new Chromium: Debian's if possible, else Playwright's own */
function installChromium() {
  console.error("The browser tests need Chromium, and none was found. Installing one…");
  if (!installFromDebian(HEADLESS_SHELL)) installFromDebian("chromium");
  if (!findChromium()) run(process.execPath, [PLAYWRIGHT, "install", "--no-shell", "chromium"]);
  return (
    findChromium() ??
    fail("Chromium could not be installed. Install it, or set BAREWIKI_CHROMIUM to its path.")
  );
}

const chosen = process.env.BAREWIKI_CHROMIUM;
if (chosen && !existsSync(chosen)) fail(`BAREWIKI_CHROMIUM names ${chosen}, which does not exist.`);
const browser = chosen || findChromium() || installChromium();

const { status } = spawnSync(process.execPath, [PLAYWRIGHT, "test", ...process.argv.slice(2)], {
  cwd: ROOT,
  stdio: "inherit",
  env: { ...process.env, BAREWIKI_CHROMIUM: browser },
});
process.exit(status ?? 1);
