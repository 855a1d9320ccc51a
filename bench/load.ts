import { setTimeout as sleep } from "node:timers/promises";
import { listFolder } from "../server/git/files.ts";
import { Client } from "./http.ts";
import { openEditor, signedIn, startWiki, untilIndexed } from "./server.ts";
import { memoryOf, note, percentile, scratch, seeded, stop, timed } from "./tools.ts";
import { urlOf } from "./wiki.ts";
import type { Subject } from "./workload.ts";

export interface LoadFigures {
  readonly reads: number;
  readonly saves: number;
  readonly failures: number;
  /** Of reads, in milliseconds. */
  readonly median: number;
  readonly p99: number;
  /** The medians of the second fifth of the run, when the caches have filled, and of the last. */
  readonly memory: readonly [number, number];
  readonly handles: readonly [number, number];
}

const READERS = 64;
const WRITERS = 4;
/** Each waits up to twice this between requests: many times a person's pace. */
const READER_PAUSE_MS = 250;
const WRITER_PAUSE_MS = 500;
const ROUTES = ["", "", "", "", "", "", "/-/history", "/-/diff", "/-/blame", "/-/search"];

export async function measureLoad(
  { repo, all, pages, words }: Subject,
  minutes: number,
): Promise<LoadFigures> {
  const data = scratch();
  const headers = signedIn(data);
  const { child, client: anonymous } = await startWiki(repo, "--data", data);
  const client = new Client(anonymous.port, headers);
  await untilIndexed(client);
  const random = seeded(2);
  const pick = (items: readonly string[]): string => items[random(items.length)] ?? "";
  const end = performance.now() + minutes * 60_000;
  const [times, memory, handles]: [number[], number[], number[]] = [[], [], []];
  let [saves, failures] = [0, 0];

  // Each person has a connection of their own, as a browser has.
  const repeat = async (pause: number, work: (own: Client) => Promise<unknown>): Promise<void> => {
    const own = new Client(client.port, headers);
    for (await sleep(random(2 * pause)); performance.now() < end; await sleep(random(2 * pause))) {
      await work(own).catch((error: unknown) => failures++ < 10 && note(String(error)));
    }
    own.close();
  };
  const read = async (own: Client): Promise<void> => {
    const route = pick(ROUTES);
    const url = route === "/-/search" ? `${route}?q=${pick(words)}` : urlOf(route, pick(all));
    times.push(await timed(() => own.expect(200, url)));
  };
  const write = async (own: Client, writer: number): Promise<void> => {
    const url = urlOf("/-/edit", pick(pages.save.filter((_, n) => n % WRITERS === writer)));
    const form = await openEditor(own, url);
    await own.expect(303, url, { ...form, content: `${form.content}More\n` });
    saves++;
  };
  await Promise.all([
    ...Array.from({ length: READERS }, () => repeat(READER_PAUSE_MS, read)),
    ...Array.from({ length: WRITERS }, (_, writer) => repeat(WRITER_PAUSE_MS, (own) => write(own, writer))),
    repeat(2000, async () => [
      memory.push(memoryOf(child)),
      handles.push(listFolder(`/proc/${child.pid}/fd`).length),
    ]),
  ]);
  client.close();
  await stop(child);
  const fifth = (samples: number[], n: number): number =>
    percentile(samples.slice((samples.length * n) / 5, (samples.length * (n + 1)) / 5), 0.5);
  return {
    reads: times.length,
    saves,
    failures,
    median: percentile(times, 0.5),
    p99: percentile(times, 0.99),
    memory: [fifth(memory, 1), fifth(memory, 4)],
    handles: [fifth(handles, 1), fifth(handles, 4)],
  };
}
