import type { Catalog } from "../catalog/catalog.ts";
import type { ProgressOptions } from "../site/copy.ts";
import { CodedError } from "../support/errors.ts";

const LOG_EVERY_MS = 2000;
const REDRAW_EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Shows progress on standard error. On a terminal one line is rewritten. Elsewhere a line is added now and then. */
class ProgressLine {
  private lastShown = Number.NEGATIVE_INFINITY;

  get isShown(): boolean {
    return this.lastShown > Number.NEGATIVE_INFINITY;
  }

  show(text: string): void {
    const { stderr } = process;
    const interval = stderr.isTTY ? REDRAW_EVERY_MS : LOG_EVERY_MS;
    if (performance.now() - this.lastShown < interval) return;
    this.lastShown = performance.now();
    stderr.write(stderr.isTTY ? CLEAR_LINE + text : `${text}\n`);
  }

  end(): void {
    if (this.isShown && process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
    this.lastShown = Number.NEGATIVE_INFINITY;
  }
}

export function showIndexing(catalog: Catalog): void {
  const line = new ProgressLine();
  catalog.on("progress", ({ part, done, total }) =>
    line.show(`Indexing the ${part}: ${done.toLocaleString("en")} of ${total.toLocaleString("en")}`),
  );
  catalog.on("updated", ({ seconds, error }) => {
    const wasLong = line.isShown;
    line.end();
    if (wasLong && !error) console.error(`Indexed in ${seconds.toFixed(1)} s.`);
  });
}

/** Runs long work with its progress shown. An interrupt aborts it, so that it can clean up. */
export async function withProgress<T>(work: (options: ProgressOptions) => Promise<T>): Promise<T> {
  const line = new ProgressLine();
  const stop = new AbortController();
  const interrupt = (): void =>
    stop.abort(new CodedError("INTERRUPTED", "Interrupted. Nothing was left behind."));
  process.once("SIGINT", interrupt);
  process.once("SIGTERM", interrupt);
  try {
    return await work({
      onProgress: (text) => line.show(text),
      onWarning(text) {
        line.end();
        console.error(text);
      },
      signal: stop.signal,
    });
  } finally {
    line.end();
  }
}
