import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Client, pageUrl } from "./http.ts";
import { temporaryFolder } from "./processes.ts";
import { type Installation, startListening, stopServer, timeSave } from "./server.ts";
import { timeFirstStart, warmUp } from "./start-up.ts";
import { median, medianTime } from "./timing.ts";
import { memoryUsed } from "./usage.ts";
import type { Times, Workload } from "./workload.ts";

export interface WikiFigures extends Times {
  readonly firstPage: number;
  readonly indexing: number;
  readonly sameAfterSave: number;
  readonly otherAfterSave: number;
  /** Responses a second, from Barewiki and from bare Express. */
  readonly rate: number;
  readonly bareRate: number;
  /** In MB. */
  readonly indexingMemory: number;
  readonly servingMemory: number;
}

export const CONNECTIONS = 16;
const ROUNDS = 5;
const ROUND_SECONDS = 1.5;
const BARE_EXPRESS = fileURLToPath(new URL("bare-express.js", import.meta.url));

/** The two servers take turns, so that a slow moment of the machine affects both. */
async function measureRepeatedViews(
  client: Client,
  url: string,
): Promise<Pick<WikiFigures, "rate" | "bareRate">> {
  const file = join(temporaryFolder(), "page.html");
  writeFileSync(file, await client.expect(200, url));
  const bare = await startListening([BARE_EXPRESS, file]);
  const counts: number[] = [];
  const bareCounts: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    counts.push(await client.repeat(url, CONNECTIONS, ROUND_SECONDS));
    bareCounts.push(await bare.client.repeat(url, CONNECTIONS, ROUND_SECONDS));
  }
  await stopServer(bare);
  return { rate: median(counts) / ROUND_SECONDS, bareRate: median(bareCounts) / ROUND_SECONDS };
}

/** One view follows each save. It is in turn of the saved page, and of a page that was never requested. */
async function measureSaves(
  client: Client,
  { pages }: Workload,
): Promise<Pick<WikiFigures, "save" | "sameAfterSave" | "otherAfterSave">> {
  const saves: number[] = [];
  const samePage: number[] = [];
  const otherPage: number[] = [];
  for (const [n, path] of pages.save.entries()) {
    saves.push(await timeSave(client, path));
    if (n % 2 === 0) samePage.push(await client.time(pageUrl("", path)));
    else otherPage.push(await client.time(pageUrl("", pages.afterSave[n] ?? path)));
  }
  return { save: median(saves), sameAfterSave: median(samePage), otherAfterSave: median(otherPage) };
}

export async function measureWiki(installation: Installation, workload: Workload): Promise<WikiFigures> {
  const { pages, words } = workload;
  const server = await timeFirstStart(installation, workload);
  const { client, firstPage, indexing, indexingMemory } = server;
  await warmUp(client, workload);
  const timeScreens = (route: string, paths: readonly string[]): Promise<number> =>
    medianTime(paths, (path) => client.expect(200, pageUrl(route, path)));
  const figures = {
    firstPage,
    indexing,
    indexingMemory,
    view: await timeScreens("", pages.view),
    history: await timeScreens("/-/history", pages.history),
    diff: await timeScreens("/-/diff", pages.diff),
    blame: await timeScreens("/-/blame", pages.blame),
    search: await medianTime(words, (word) => client.expect(200, `/-/search?q=${word}`)),
    ...(await measureSaves(client, workload)),
    ...(await measureRepeatedViews(client, pageUrl("", pages.view[0] ?? ""))),
    servingMemory: memoryUsed(server.child),
  };
  await stopServer(server);
  return figures;
}
