import type { Catalog } from "../catalog/catalog.ts";

const LOG_EVERY_MS = 2000;

/** Tells of long work on standard error: in one line that is rewritten on a terminal, else a line now and then. */
export class ProgressLine {
  private last = Number.NEGATIVE_INFINITY;

  get isShown(): boolean {
    return this.last > Number.NEGATIVE_INFINITY;
  }

  show(what: string, done: number, total?: number): void {
    const { stderr } = process;
    if (performance.now() - this.last < (stderr.isTTY ? 100 : LOG_EVERY_MS)) return;
    this.last = performance.now();
    const text = `${what}: ${done.toLocaleString("en")}${total ? ` of ${total.toLocaleString("en")}` : ""}`;
    stderr.write(stderr.isTTY ? `\r\x1b[K${text}` : `${text}\n`);
  }

  end(): void {
    if (this.isShown && process.stderr.isTTY) process.stderr.write("\r\x1b[K");
    this.last = Number.NEGATIVE_INFINITY;
  }
}

export function showIndexing(catalog: Catalog): void {
  const line = new ProgressLine();
  catalog.on("progress", ({ part, done, total }) => line.show(`Indexing the ${part}`, done, total));
  catalog.on("updated", ({ seconds, error }) => {
    const wasLong = line.isShown;
    line.end();
    if (wasLong && !error) console.error(`Indexed in ${seconds.toFixed(1)} s.`);
  });
}
