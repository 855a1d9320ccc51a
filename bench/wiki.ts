import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Client, encodePath } from "./http.ts";
import { openEditor, signedIn, startListening, startWiki, untilIndexed } from "./server.ts";
import { medianOver, memoryOf, percentile, scratch, stop, timed } from "./tools.ts";
import type { Subject, Times } from "./workload.ts";

export interface WikiFigures extends Required<Times> {
  readonly firstPage: number;
  readonly catalog: number;
  readonly sameAfterSave: number;
  readonly otherAfterSave: number;
  /** Answers a second: ours, and those of bare Express. */
  readonly rate: number;
  readonly bareRate: number;
  /** In MB. */
  readonly building: number;
  readonly serving: number;
}

const CONNECTIONS = 16;
const ROUNDS = 5;

export const urlOf = (route: string, path: string): string =>
  `${route}/${encodePath(path.replace(/\.md$/, ""))}`;

/** The two servers take turns, so that a noisy moment hits both. */
async function repeatedViews(client: Client, url: string): Promise<{ rate: number; bareRate: number }> {
  const file = join(scratch(), "page.html");
  writeFileSync(file, await client.expect(200, url));
  const bare = await startListening([fileURLToPath(new URL("bare-express.js", import.meta.url)), file]);
  const [ours, theirs]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await client.rate(url, CONNECTIONS, 1.5));
    theirs.push(await bare.client.rate(url, CONNECTIONS, 1.5));
  }
  await stop(bare.child);
  return { rate: percentile(ours, 0.5), bareRate: percentile(theirs, 0.5) };
}

export async function timeSave(client: Client, path: string): Promise<number> {
  const form = await openEditor(client, urlOf("/-/edit", path));
  return timed(() =>
    client.expect(303, urlOf("/-/edit", path), { ...form, content: `${form.content}More\n` }),
  );
}

/** After each save comes one view, as a browser's would: in turn of that page, and of one never seen. */
async function saves(
  client: Client,
  { pages }: Subject,
): Promise<Pick<WikiFigures, "save" | "sameAfterSave" | "otherAfterSave">> {
  const [save, same, other]: [number[], number[], number[]] = [[], [], []];
  for (const [n, path] of pages.save.entries()) {
    save.push(await timeSave(client, path));
    const viewed = n % 2 === 0 ? path : (pages.afterSave[n] ?? path);
    (n % 2 === 0 ? same : other).push(await timed(() => client.expect(200, urlOf("", viewed))));
  }
  return {
    save: percentile(save, 0.5),
    sameAfterSave: percentile(same, 0.5),
    otherAfterSave: percentile(other, 0.5),
  };
}

/** A server whose catalog is built, and whose code is warm. */
export interface Ready extends Pick<WikiFigures, "firstPage" | "catalog" | "building"> {
  readonly client: Client;
  /** Stops it, and answers the memory that it had. */
  finish(): Promise<number>;
}

export async function readyWiki({ repo, warmUp }: Subject, { accounts = true } = {}): Promise<Ready> {
  const data = scratch();
  const headers = accounts ? signedIn(data) : {};
  const started = performance.now();
  const { child, client: anonymous } = await startWiki(repo, "--data", data);
  const client = new Client(anonymous.port, headers);
  await client.expect(200, urlOf("", warmUp[0] ?? ""));
  const firstPage = performance.now() - started;
  let building = 0;
  const sampling = setInterval(() => {
    building = Math.max(building, memoryOf(child));
  }, 100);
  await untilIndexed(client);
  clearInterval(sampling);
  const catalog = performance.now() - started;

  // The code is warmed on other pages than those that are timed.
  for (const route of ["", "/-/history", "/-/diff", "/-/blame"])
    await medianOver(warmUp, (path) => client.expect(200, urlOf(route, path)));
  const finish = async (): Promise<number> => {
    const serving = memoryOf(child);
    client.close();
    await stop(child);
    return serving;
  };
  return { client, firstPage, catalog, building, finish };
}

export async function measureWiki(subject: Subject, options: { accounts: boolean }): Promise<WikiFigures> {
  const { pages, words } = subject;
  const { client, finish, ...start } = await readyWiki(subject, options);
  const screens = (route: string, paths: readonly string[]): Promise<number> =>
    medianOver(paths, (path) => client.expect(200, urlOf(route, path)));
  return {
    ...start,
    view: await screens("", pages.view),
    history: await screens("/-/history", pages.history),
    diff: await screens("/-/diff", pages.diff),
    blame: await screens("/-/blame", pages.blame),
    search: await medianOver(words, (word) => client.expect(200, `/-/search?q=${word}`)),
    ...(await saves(client, subject)),
    ...(await repeatedViews(client, urlOf("", pages.view[0] ?? ""))),
    serving: await finish(),
  };
}
