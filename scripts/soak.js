// npm run soak -- [faults] [load] [scale]
// The long versions of the reliability checks. All run on loopback, and are bounded in count or in time.
import { fail, run } from "./run.js";

process.env.BAREWIKI_SOAK = "1";
process.env.BAREWIKI_SEED ??= String(Date.now() % 1_000_000);

/** @type {Record<string, string[]>} */
const PARTS = {
  faults: ["node_modules/vitest/vitest.mjs", "run", "e2e/reliability"],
  load: ["dist/bench/soak.js", "load"],
  scale: ["dist/bench/soak.js", "scale"],
};

const allParts = Object.keys(PARTS);
const askedParts = process.argv.slice(2);
const parts = askedParts.length > 0 ? askedParts : allParts;

console.error(`BAREWIKI_SEED=${process.env.BAREWIKI_SEED} repeats this run's input.`);
for (const name of parts) {
  const args = PARTS[name] ?? fail(`There is no part “${name}”. These are: ${allParts.join(", ")}.`);
  if (!run(process.execPath, args)) fail(`The part “${name}” failed.`);
}
