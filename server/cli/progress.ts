import type { Catalog } from "../catalog/catalog.ts";
import type { Watching } from "../site/copy.ts";
import { CodedError } from "../support/errors.ts";

const LOG_EVERY_MS = 2000;

/** Tells of long work on standard error: in one line that is rewritten on a terminal, else a line now and then. */
class ProgressLine {
  private last = Number.NEGATIVE_INFINITY;

  get isShown(): boolean {
    return this.last > Number.NEGATIVE_INFINITY;
  }

  show(text: string): void {
    const { stderr } = process;
    if (performance.now() - this.last < (stderr.isTTY ? 100 : LOG_EVERY_MS)) return;
    this.last = performance.now();
    stderr.write(stderr.isTTY ? `\r\x1b[K${text}` : `${text}\n`);
  }

  end(): void {
    if (this.isShown && process.stderr.isTTY) process.stderr.write("\r\x1b[K");
    this.last = Number.NEGATIVE_INFINITY;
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
export async function watched<T>(work: (watching: Watching) => Promise<T>): Promise<T> {
  const line = new ProgressLine();
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"])
    process.once(signal, () =>
      stop.abort(new CodedError("INTERRUPTED", "Interrupted. Nothing was left behind.")),
    );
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
