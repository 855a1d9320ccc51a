import { setTimeout as sleep } from "node:timers/promises";
import { isBusy } from "../../support/sqlite.ts";

const LOCK_TIMEOUT_MS = 5000;
const LONGEST_PAUSE_MS = 25;

/**
 * Repeats `attempt` while another connection has the file locked, and throws SQLite's error after five seconds.
 * SQLite's own way of waiting would stop the thread. If the other connection is in this process too, it would then
 * never get to release its lock.
 */
export async function retryWhileBusy<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = performance.now() + LOCK_TIMEOUT_MS;
  for (let pauseMs = 1; ; pauseMs *= 2) {
    try {
      return await attempt();
    } catch (error) {
      if (!isBusy(error) || performance.now() > deadline) throw error;
    }
    await sleep(Math.min(pauseMs, LONGEST_PAUSE_MS));
  }
}
