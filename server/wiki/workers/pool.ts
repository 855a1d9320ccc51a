import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Resolver } from "../../markdown/types.ts";
import { WikiError } from "../errors.ts";
import type { FromWorker, ToWorker } from "./messages.ts";
import { IS_QUICK } from "./sizes.ts";
import type { Input, Output, TaskName } from "./tasks.ts";

const TIME_LIMIT_MS = 2000;
/** One to be held up by a slow page, and one ready for everyone else. */
const MIN_WORKERS = 2;
const MAX_WORKERS = 4;
const WORKER_HEAP_MB = 512;
/** A worker that has been busy this long gets a colleague, so that one slow page holds up no other. */
const SLOW_MS = 50;
const IDLE_MS = 30_000;

function tooSlow(): WikiError {
  return new WikiError(
    "TOO_SLOW",
    `This is too large or too deeply nested to be done within the limit of ${TIME_LIMIT_MS / 1000} seconds. Split the page into several.`,
  );
}

/** Threads that run one task at a time, and are ended if it overruns. Idle ones don't keep the process alive. */
class Pool {
  private readonly idle: { worker: Worker; retirement: NodeJS.Timeout }[] = [];
  private readonly waiting: { take: (worker: Worker) => void; fail: (error: unknown) => void }[] = [];
  private size = 0;
  private starting = false;

  async run<Name extends TaskName>(task: Name, input: Input<Name>, resolve: Resolver): Promise<Output<Name>> {
    const worker = await this.take();
    const spare = setTimeout(() => this.grow(), SLOW_MS);
    try {
      const output = await converse(worker, { task, input }, resolve);
      this.release(worker);
      return output as Output<Name>;
    } catch (error) {
      void worker.terminate();
      this.size--;
      this.grow();
      throw error;
    } finally {
      clearTimeout(spare);
    }
  }

  /** Starts a worker, unless there are enough or one is on its way. */
  grow(): void {
    if (this.starting || (this.idle.length > 0 && this.size >= MIN_WORKERS) || this.size >= MAX_WORKERS)
      return;
    this.starting = true;
    this.size++;
    const worker = new Worker(new URL(import.meta.resolve("#task-worker")), {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MB, maxYoungGenerationSizeMb: 12 },
    });
    // `converse` reports errors; this only keeps a late one from ending the process.
    worker.on("error", () => {});
    once(worker, "message").then(
      () => {
        this.starting = false;
        this.release(worker);
      },
      (error: unknown) => {
        this.starting = false;
        if (--this.size === 0) for (const { fail } of this.waiting.splice(0)) fail(error);
      },
    );
  }

  private take(): Promise<Worker> {
    const next = this.idle.pop();
    if (!next) {
      if (this.size === 0) this.grow();
      return new Promise((take, fail) => this.waiting.push({ take, fail }));
    }
    clearTimeout(next.retirement);
    next.worker.ref();
    return Promise.resolve(next.worker);
  }

  private release(worker: Worker): void {
    const waiter = this.waiting.shift();
    if (waiter) {
      waiter.take(worker);
      return;
    }
    const retire = (): void => {
      if (this.idle.length <= MIN_WORKERS) return;
      this.idle.splice(this.idle.indexOf(resting), 1);
      this.size--;
      void worker.terminate();
    };
    const resting = { worker, retirement: setTimeout(retire, IDLE_MS).unref() };
    worker.unref();
    this.idle.push(resting);
  }
}

/** Hands a task over and answers its questions. The clock stops while the worker waits for an answer. */
function converse(worker: Worker, task: ToWorker, resolve: Resolver): Promise<Output<TaskName>> {
  let timer: NodeJS.Timeout | undefined;
  let stopListening = (): void => {};
  return new Promise<Output<TaskName>>((finish, fail) => {
    let left = TIME_LIMIT_MS;
    let since = 0;
    const send = (message: ToWorker): void => {
      since = performance.now();
      timer = setTimeout(() => fail(tooSlow()), left);
      worker.postMessage(message);
    };
    const onMessage = (message: FromWorker): void => {
      clearTimeout(timer);
      left -= performance.now() - since;
      if ("output" in message) finish(message.output);
      else if ("error" in message) fail(message.error instanceof RangeError ? tooSlow() : message.error);
      else if ("references" in message)
        resolve(message.references).then((resolutions) => send({ resolutions }), fail);
    };
    const onCrash = (): void => fail(tooSlow());
    worker.on("message", onMessage).on("error", onCrash);
    stopListening = () => void worker.off("message", onMessage).off("error", onCrash);
    send(task);
  }).finally(() => {
    clearTimeout(timer);
    stopListening();
  });
}

const pool = new Pool();
/** Loaded on first use, so that the server can listen before the markdown libraries are in. */
let tasks: typeof import("./tasks.ts") | undefined;

/**
 * Runs a task: here if its input is too small to be slow, else on another thread.
 * Throws TOO_SLOW if it runs out of time, memory or stack there.
 */
export async function compute<Name extends TaskName>(
  task: Name,
  input: Input<Name>,
  resolve: Resolver = async () => [],
): Promise<Output<Name>> {
  if (!IS_QUICK[task](input)) return pool.run(task, input, resolve);
  tasks ??= await import("./tasks.ts");
  return tasks.runTask(task, input, resolve);
}

/** Gets ready ahead of the first tasks: one thread now; a second, and this one's own renderer, once the server is up. */
export function warmWorkers(): void {
  pool.grow();
  const second = (): void => {
    pool.grow();
    void compute("render", { source: "a", path: "", use: "preview" });
  };
  setTimeout(second, 700).unref();
}

/** The task's output, or null if it was too slow. */
export async function unlessTooSlow<T>(task: Promise<T>): Promise<T | null> {
  try {
    return await task;
  } catch (error) {
    if (error instanceof WikiError && error.code === "TOO_SLOW") return null;
    throw error;
  }
}
