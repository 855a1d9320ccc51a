import { setImmediate } from "node:timers/promises";

const SLICE_MS = 4;

/**
 * Lets a long loop give way to the event loop every few milliseconds, so that other requests are served meanwhile.
 * Write `if (pace.due) await pace.rest();` at each step.
 */
export class Pace {
  private until: number;

  /** Once `signal` is aborted, the next rest throws its reason. */
  constructor(
    private readonly signal?: AbortSignal,
    private readonly sliceMs = SLICE_MS,
  ) {
    this.until = performance.now() + sliceMs;
  }

  get due(): boolean {
    return performance.now() > this.until;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.signal?.throwIfAborted();
    this.until = performance.now() + this.sliceMs;
  }
}
