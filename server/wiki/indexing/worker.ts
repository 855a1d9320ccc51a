import { once } from "node:events";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { CatalogWriter } from "../../catalog/writer.ts";
import { Branch } from "../../git/branch.ts";
import { Repository } from "../../git/repository.ts";
import { type Assignment, type FromIndexer, INDEXER_OPTIONS, type ToIndexer } from "./messages.ts";
import { sourceOf } from "./source.ts";

interface Client {
  readonly stop: AbortController;
  open?: { readonly repository: Repository; readonly writer: CatalogWriter };
  work?: Promise<void>;
}

const clients = new Map<number, Client>();
const send = (message: FromIndexer): void => parentPort?.postMessage(message);

async function open(assignment: Assignment): Promise<NonNullable<Client["open"]>> {
  const repository = await Repository.open(assignment.gitDir);
  const branch = new Branch(repository, assignment.ref);
  return {
    repository,
    writer: new CatalogWriter(assignment.file, (sql) => sourceOf(branch, assignment, sql)),
  };
}

/** Runs this same file as a helper, which indexes one history and ends. */
async function delegate(assignment: Assignment, signal: AbortSignal): Promise<void> {
  const helper = new Worker(new URL(import.meta.url), { ...INDEXER_OPTIONS, workerData: assignment });
  const stop = (): void => helper.postMessage("stop");
  signal.addEventListener("abort", stop);
  await once(helper, "exit").finally(() => signal.removeEventListener("abort", stop));
}

async function help(assignment: Assignment): Promise<void> {
  const stop = new AbortController();
  parentPort?.once("message", () => stop.abort()).unref();
  const { repository, writer } = await open(assignment);
  try {
    await writer.update({ only: "history", signal: stop.signal });
  } finally {
    writer.close();
    await repository.close();
  }
}

async function update(id: number, client: Client, assignment: Assignment, discard: boolean): Promise<void> {
  client.open ??= await open(assignment);
  if (discard) client.open.writer.discard();
  const started = performance.now();
  await client.open.writer.update({
    signal: client.stop.signal,
    report: (progress) => performance.now() - started > 100 && send({ client: id, progress }),
    delegate: (file) => delegate({ ...assignment, file }, client.stop.signal),
    onPages: () => send({ client: id, pages: true }),
  });
}

async function close(id: number, client: Client): Promise<void> {
  client.stop.abort();
  await client.work;
  client.open?.writer.close();
  await client.open?.repository.close();
  send({ client: id, closed: true });
}

function serve(message: ToIndexer): void {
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
}

if (workerData) await help(workerData);
else parentPort?.on("message", serve);
