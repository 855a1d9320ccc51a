import { Worker } from "node:worker_threads";
import type { Updater } from "../../catalog/catalog.ts";
import { type Assignment, type FromIndexer, INDEXER_OPTIONS, type ToIndexer } from "./messages.ts";

/** An update that took this long has left the thread with memory that only its end gives back. */
const HEAVY_MS = 2000;

type Listener = (message: FromIndexer | { readonly crashed: unknown }) => void;

/** A thread that keeps catalogs. It holds the process open only while someone waits for it. */
class IndexerThread {
  readonly clients = new Set<number>();
  private readonly listeners = new Set<Listener>();
  private readonly worker = new Worker(new URL(import.meta.resolve("#indexer-worker")), INDEXER_OPTIONS);
  /** Once set, the thread takes no new work, and ends when its last client has left. */
  retired = false;

  constructor() {
    const tell: Listener = (message) => {
      for (const listener of [...this.listeners]) listener(message);
    };
    this.worker.on("message", tell).on("error", (crashed) => {
      this.retired = true;
      this.clients.clear();
      tell({ crashed });
    });
  }

  /** Sends a message, and passes on the answers until `hear` says that one was the last. */
  converse(message: ToIndexer, hear: (answer: FromIndexer) => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const listener: Listener = (answer) => {
        if (!("crashed" in answer) && (answer.client !== message.client || !hear(answer))) return;
        this.listeners.delete(listener);
        if (this.listeners.size === 0) this.worker.unref();
        const error = "crashed" in answer ? answer.crashed : "error" in answer ? answer.error : undefined;
        if (error) reject(error);
        else resolve();
      };
      this.listeners.add(listener);
      this.worker.ref();
      this.worker.postMessage(message);
    });
  }

  async release(client: number): Promise<void> {
    if (this.clients.delete(client))
      await this.converse({ client, close: true }, (answer) => "closed" in answer);
    if (this.retired && this.clients.size === 0 && this.listeners.size === 0) await this.worker.terminate();
  }
}

let shared: IndexerThread | undefined;
let clients = 0;

/** Runs a wiki's catalog writer on the one thread that all wikis of this process share. */
export function threadUpdater(assignment: Assignment): Updater {
  const client = clients++;
  let thread: IndexerThread | undefined;
  let closed = false;

  const update: Updater["update"] = async ({ discard, report, onPages }) => {
    if (thread?.retired) await thread.release(client);
    if (closed) return;
    if (!shared || shared.retired) shared = new IndexerThread();
    const own = shared;
    thread = own;
    own.clients.add(client);
    const started = performance.now();
    let worked = false;
    await own.converse({ client, update: assignment, discard }, (answer) => {
      worked ||= "progress" in answer;
      if ("progress" in answer) report(answer.progress);
      if ("pages" in answer) onPages();
      return "updated" in answer;
    });
    if (!worked || performance.now() - started < HEAVY_MS) return;
    own.retired = true;
    // A fresh thread opens the catalog now, so that the next save does not wait for one to start.
    await update({ discard: false, report, onPages });
  };
  return {
    update,
    async close() {
      closed = true;
      await thread?.release(client);
    },
  };
}
