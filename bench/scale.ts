import type { Client } from "./http.ts";
import type { Line } from "./report.ts";
import { percentile, timed } from "./tools.ts";
import { readyWiki, timeSave, urlOf } from "./wiki.ts";
import type { Subject } from "./workload.ts";

interface Job {
  itemsOf(subject: Subject): readonly string[];
  time(client: Client, item: string): Promise<number>;
}

const get = (client: Client, url: string): Promise<number> => timed(() => client.expect(200, url));

const JOBS: Record<string, Job> = {
  View: { itemsOf: ({ pages }) => pages.view, time: (client, path) => get(client, urlOf("", path)) },
  History: {
    itemsOf: ({ pages }) => pages.history,
    time: (client, path) => get(client, urlOf("/-/history", path)),
  },
  Search: { itemsOf: ({ words }) => words, time: (client, word) => get(client, `/-/search?q=${word}`) },
  Save: { itemsOf: ({ pages }) => pages.save, time: timeSave },
};

/** The two servers are asked in turn, request by request, so that a slow moment of the machine hits both. */
export async function compareSizes(small: Subject, large: Subject): Promise<Line[]> {
  const big = await readyWiki(large);
  const little = await readyWiki(small);
  const baseline = (value: number): Line["baseline"] => ["The small wiki", value];
  const lines: Line[] = [];
  for (const [what, { itemsOf, time }] of Object.entries(JOBS)) {
    const [ours, theirs]: [number[], number[]] = [[], []];
    for (const [n, item] of itemsOf(large).slice(0, itemsOf(small).length).entries()) {
      ours.push(await time(big.client, item));
      theirs.push(await time(little.client, itemsOf(small)[n] as string));
    }
    lines.push({
      what,
      unit: "ms",
      ours: percentile(ours, 0.5),
      baseline: baseline(percentile(theirs, 0.5)),
      atMost: 2,
    });
  }
  await little.finish();
  return [
    ...lines,
    {
      what: "Catalog",
      unit: "s",
      ours: big.catalog / 1000,
      baseline: baseline(little.catalog / 1000),
      atMost: large.pageCount / small.pageCount,
    },
    { what: "Memory, serving", unit: "MB", ours: await big.finish(), atMost: 1024 },
    { what: "Memory, building", unit: "MB", ours: big.building, atMost: 1024 },
  ];
}
