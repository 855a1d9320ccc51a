import { Worker } from "node:worker_threads";
import type { Updater } from "../../catalog/catalog.ts";
import type { Assignment, FromIndexer, ToIndexer } from "./messages.ts";

type Listener = (message: FromIndexer | { readonly crashed: unknown }) => void;

/** A thread that keeps catalogs. It holds the process open only while someone waits for it. */
class IndexerThread {
  private readonly listeners = new Set<Listener>();
  private readonly worker = new Worker(new URL(import.meta.resolve("#indexer-worker")), {
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 6 },
  });
  crashed = false;

  constructor() {
    const tell: Listener = (message) => {
      for (const listener of [...this.listeners]) listener(message);
    };
    this.worker.on("message", tell).on("error", (crashed) => {
      this.crashed = true;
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
}

let shared: IndexerThread | undefined;
let clients = 0;

/** Runs a wiki's catalog writer on the one thread that all wikis of this process share. */
export function threadUpdater(assignment: Assignment): Updater {
  const client = clients++;
  let thread: IndexerThread | undefined;
  return {
    update({ discard, report, onPages }) {
      if (!shared || shared.crashed) shared = new IndexerThread();
      thread = shared;
      return thread.converse({ client, update: assignment, discard }, (answer) => {
        if ("progress" in answer) report(answer.progress);
        if ("pages" in answer) onPages();
        return "updated" in answer;
      });
    },
    async close() {
      if (thread && !thread.crashed)
        await thread.converse({ client, close: true }, (answer) => "closed" in answer);
    },
  };
}
