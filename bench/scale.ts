import { type Client, pageUrl } from "./http.ts";
import type { Row } from "./report.ts";
import { install, stopServer, THIS_BUILD, timeSave } from "./server.ts";
import { type IndexedServer, timeFirstStart, warmUp } from "./start-up.ts";
import { median } from "./timing.ts";
import { memoryUsed } from "./usage.ts";
import type { Workload } from "./workload.ts";

interface Job {
  /** Returns the pages or words to do the job on. */
  items(workload: Workload): readonly string[];
  time(client: Client, item: string): Promise<number>;
}

const JOBS: Record<string, Job> = {
  View: { items: ({ pages }) => pages.view, time: (client, path) => client.time(pageUrl("", path)) },
  History: {
    items: ({ pages }) => pages.history,
    time: (client, path) => client.time(pageUrl("/-/history", path)),
  },
  Search: { items: ({ words }) => words, time: (client, word) => client.time(`/-/search?q=${word}`) },
  Save: { items: ({ pages }) => pages.save, time: timeSave },
};

async function startWarmServer(workload: Workload): Promise<IndexedServer> {
  const server = await timeFirstStart(await install(THIS_BUILD, workload.repo), workload);
  await warmUp(server.client, workload);
  return server;
}

/** The two servers take turns, request by request, so that a slow moment of the machine affects both. */
export async function compareSizes(small: Workload, large: Workload): Promise<Row[]> {
  const largeServer = await startWarmServer(large);
  const smallServer = await startWarmServer(small);
  const baseline = (value: number): Row["baseline"] => ["The small wiki", value];
  const rows: Row[] = [];
  for (const [what, { items, time }] of Object.entries(JOBS)) {
    const largeTimes: number[] = [];
    const smallTimes: number[] = [];
    for (const [n, largeItem] of items(large).entries()) {
      const smallItem = items(small)[n];
      if (smallItem === undefined) break;
      largeTimes.push(await time(largeServer.client, largeItem));
      smallTimes.push(await time(smallServer.client, smallItem));
    }
    rows.push({
      what,
      unit: "ms",
      ours: median(largeTimes),
      baseline: baseline(median(smallTimes)),
      atMost: 2,
    });
  }
  rows.push(
    {
      what: "First indexing",
      unit: "s",
      ours: largeServer.indexing / 1000,
      baseline: baseline(smallServer.indexing / 1000),
      atMost: large.pageCount / small.pageCount,
    },
    { what: "Memory, serving", unit: "MB", ours: memoryUsed(largeServer.child), atMost: 1024 },
    { what: "Memory, indexing", unit: "MB", ours: largeServer.indexingMemory, atMost: 1024 },
  );
  await stopServer(smallServer);
  await stopServer(largeServer);
  return rows;
}
