import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startServer } from "../support/command.ts";
import { Git, temporaryFolder } from "../support/git.ts";

/** Holds each worker thread up for longer than a page may take, when it is halfway through loading `yaml`. */
const SLOW_YAML = `
const Module = require("node:module");
const load = Module._load;
let delayed = require("node:worker_threads").isMainThread;
Module._load = function (name, parent, ...rest) {
  if (!delayed && /node_modules.yaml/.test(parent?.filename)) {
    delayed = true;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500);
  }
  return load.call(this, name, parent, ...rest);
};`;

test("the catalog is whole although loading the YAML parser takes longer than a page may", async () => {
  const preload = join(temporaryFolder(), "slow-yaml.cjs");
  writeFileSync(preload, SLOW_YAML);
  const git = Git.with({
    "A-long.md": `---\ntags: runbook\n---\n${"Many words. ".repeat(600)}`,
    "B-short.md": "---\ntags: runbook\n---\nFew words.",
  });
  const server = await startServer([git.path], {
    env: { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` },
  });
  onTestFinished(() => server.stop());
  const tagged = async () => (await server.web.get("/-/search?q=tag:runbook")).hits.sort();
  await expect.poll(tagged, { timeout: 60_000, interval: 500 }).toEqual(["A-long", "B-short"]);
});
