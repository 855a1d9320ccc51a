import { setTimeout as sleep } from "node:timers/promises";
import { hasCode } from "../support/errors.ts";

const RETRY_TIMEOUT_MS = 30_000;
const MAX_PAUSE_MS = 50;

/** The pause for a writer that has lost a race. It is random, so that two losers do not meet again. */
export function backOff(attempt: number): Promise<void> {
  return sleep(Math.random() * Math.min(2 ** attempt, MAX_PAUSE_MS));
}

/** Decides whether a write starts again after an error. It does if another process moved the ref first. */
export class RefRetry {
  private readonly deadline = performance.now() + RETRY_TIMEOUT_MS;
  private attempt = 0;

  /** Pauses after REF_MOVED. Throws any other error again, and REF_MOVED too once the time is up. */
  async waitOrThrow(error: unknown): Promise<void> {
    if (!hasCode(error, "REF_MOVED") || performance.now() > this.deadline) throw error;
    await backOff(this.attempt++);
  }
}
