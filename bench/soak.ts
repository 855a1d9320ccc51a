// node dist/bench/soak.js load [REPO] [--minutes N]
// node dist/bench/soak.js scale [REPO [LARGE_REPO]]

import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { generateWiki } from "./generate.ts";
import { measureLoad } from "./load.ts";
import { printTable } from "./report.ts";
import { compareSizes } from "./scale.ts";
import { git, note, scratch } from "./tools.ts";
import { describe, type Subject } from "./workload.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { minutes: { type: "string", default: "10" } },
});
const [mode, given, large] = positionals;

/** A copy of the repository, because pages are saved; without one, a generated wiki. */
async function subjectOf(source: string | undefined, scale: number): Promise<Subject> {
  const repo = join(scratch(), "wiki.git");
  if (source) git(".", "clone", "-q", "--bare", resolve(source), repo);
  else await generateWiki(repo, scale);
  const subject = describe(repo);
  note(`A wiki of ${subject.pageCount.toLocaleString("en")} pages is ready.`);
  return subject;
}

if (mode === "load") {
  const { reads, saves, failures, median, p99, memory, handles } = await measureLoad(
    await subjectOf(given, 1),
    Number(values.minutes),
  );
  console.log(`${reads} reads and ${saves} saves in ${values.minutes} minutes.\n`);
  printTable([
    { what: "Failed requests", unit: "", ours: failures, atMost: 0 },
    { what: "Reads, median", unit: "ms", ours: median },
    { what: "Reads, 99th percentile", unit: "ms", ours: p99, atMost: 100 },
    { what: "Memory at the end", unit: "MB", ours: memory[1], baseline: ["Early", memory[0]], atMost: 1.1 },
    {
      what: "File handles at the end",
      unit: "",
      ours: handles[1],
      baseline: ["Early", handles[0]],
      atMost: 1.1,
    },
  ]);
  if (failures > 0) process.exitCode = 1;
} else printTable(await compareSizes(await subjectOf(given, 1), await subjectOf(large, 10)));
