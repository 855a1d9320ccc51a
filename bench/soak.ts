// node dist/bench/soak.js load [REPO] [--minutes N]
// node dist/bench/soak.js scale [REPO [LARGE_REPO]]

import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { generateWiki } from "./generate.ts";
import { measureLoad } from "./load.ts";
import { copyRepository } from "./processes.ts";
import { printGoals, reportProgress } from "./report.ts";
import { compareSizes } from "./scale.ts";
import { chooseWorkload, type Workload } from "./workload.ts";

/** Uses a copy of `source`. Without one, it generates a wiki of the given scale. */
async function prepareWorkload(source: string | undefined, scale: number): Promise<Workload> {
  const repo = source ? copyRepository(resolve(source)) : await generateWiki(scale);
  const workload = chooseWorkload(repo);
  reportProgress(`A wiki of ${workload.pageCount.toLocaleString("en")} pages is ready.`);
  return workload;
}

async function runLoad(workload: Workload, minutes: number): Promise<void> {
  const { reads, saves, failures, readMedian, readP99, memory, openFiles } = await measureLoad(
    workload,
    minutes,
  );
  console.log(`${reads} reads and ${saves} saves in ${minutes} minutes.\n`);
  printGoals([
    { what: "Failed requests", unit: "", ours: failures, atMost: 0 },
    { what: "Reads, median", unit: "ms", ours: readMedian },
    { what: "Reads, 99th percentile", unit: "ms", ours: readP99, atMost: 100 },
    {
      what: "Memory at the end",
      unit: "MB",
      ours: memory.late,
      baseline: ["Early", memory.early],
      atMost: 1.1,
    },
    {
      what: "Open files at the end",
      unit: "",
      ours: openFiles.late,
      baseline: ["Early", openFiles.early],
      atMost: 1.1,
    },
  ]);
  if (failures > 0) process.exitCode = 1;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { minutes: { type: "string", default: "10" } },
});
const [mode, repo, largeRepo] = positionals;
const workload = await prepareWorkload(repo, 1);
if (mode === "load") await runLoad(workload, Number(values.minutes));
else printGoals(await compareSizes(workload, await prepareWorkload(largeRepo, 10)));
