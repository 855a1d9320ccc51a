import { fork } from "node:child_process";
import { once } from "node:events";
import { parentPort } from "node:worker_threads";
import type { Progress } from "../../catalog/source.ts";
import { LARGE_UPDATE } from "../../catalog/writer.ts";
import type { Assignment, BulkMessage, FromIndexer, ToIndexer } from "./messages.ts";
import { type OpenWriter, openWriter } from "./open.ts";

interface Client {
  readonly stop: AbortController;
  open?: OpenWriter;
  work?: Promise<void>;
}

/** An update that is over by then is not worth telling of. */
const QUIET_MS = 100;

const clients = new Map<number, Client>();
const send = (message: FromIndexer): void => parentPort?.postMessage(message);

class TooLarge extends Error {}

/** If the process fails, the update that follows it does the work here, and finds out why. */
async function runBulk(client: number, assignment: Assignment, signal: AbortSignal): Promise<void> {
  const options = {
    execArgv: ["--heap-growing-percent=100", "--single-threaded-gc"],
    stdio: ["ignore", "ignore", "ignore", "ipc"] as ["ignore", "ignore", "ignore", "ipc"],
  };
  const child = fork(new URL("./bulk.js", import.meta.url), [JSON.stringify(assignment)], options);
  const kill = (): boolean => child.kill("SIGKILL");
  child.on("message", (message: BulkMessage) => send({ client, ...message }));
  signal.addEventListener("abort", kill);
  await once(child, "exit").catch(() => {});
  signal.removeEventListener("abort", kill);
  signal.throwIfAborted();
}

async function update(id: number, client: Client, assignment: Assignment, discard: boolean): Promise<void> {
  client.open ??= await openWriter(assignment);
  const { writer } = client.open;
  const { signal } = client.stop;
  if (discard) writer.discard();
  const started = performance.now();
  const attempt = (limit: number): Promise<unknown> => {
    const report = (progress: Progress): void => {
      if (progress.total >= limit) throw new TooLarge();
      if (performance.now() - started > QUIET_MS) send({ client: id, progress });
    };
    return writer.update({ signal, report, onPages: () => send({ client: id, pages: true }) });
  };
  try {
    await attempt(LARGE_UPDATE);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    await runBulk(id, assignment, signal);
    await attempt(Number.POSITIVE_INFINITY);
  }
}

async function close(id: number, client: Client): Promise<void> {
  client.stop.abort();
  await client.work;
  await client.open?.close();
  send({ client: id, closed: true });
}

parentPort?.on("message", (message: ToIndexer) => {
  const id = message.client;
  const client = clients.get(id) ?? { stop: new AbortController() };
  if ("close" in message) {
    clients.delete(id);
    void close(id, client);
    return;
  }
  clients.set(id, client);
  client.work = update(id, client, message.update, message.discard).then(
    () => send({ client: id, updated: true }),
    (error: unknown) => send({ client: id, updated: true, error }),
  );
});
