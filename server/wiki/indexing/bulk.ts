// A process of its own for one large update. In a thread of the server the same work leaves some 200 MB that the
// C library never gives back. It also runs as its own helper thread, which indexes the history meanwhile.
import { once } from "node:events";
import { setPriority } from "node:os";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import type { Assignment, BulkMessage } from "./messages.ts";

const YIELDING = 5;

async function help(assignment: Assignment): Promise<void> {
  const { writer, close } = await (await import("./open.ts")).openWriter(assignment);
  await writer.update({ only: "history" }).finally(close);
}

async function build(assignment: Assignment): Promise<void> {
  // An update is a transaction, so ending at any moment is safe.
  process.once("disconnect", () => process.kill(process.pid, "SIGKILL")).channel?.unref();
  setPriority(YIELDING);
  const send = (message: BulkMessage): unknown => process.send?.(message);
  const { writer, close } = await (await import("./open.ts")).openWriter(assignment);
  const delegate = async (file: string): Promise<void> => {
    await once(new Worker(new URL(import.meta.url), { workerData: { ...assignment, file } }), "exit");
  };
  await writer
    .update({ report: (progress) => send({ progress }), onPages: () => send({ pages: true }), delegate })
    .finally(close);
}

await (isMainThread ? build(JSON.parse(process.argv[2] ?? "")) : help(workerData));
