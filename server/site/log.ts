import { destination, type Logger, pino } from "pino";
import { printable } from "../text/printable.ts";

/**
 * Returns a log that writes one line of JSON for each event to standard error. Each line goes through `printable`,
 * because JSON escapes only the first 32 control characters, and a terminal obeys others too.
 */
export function openLog(): Logger {
  const streamWrite = (line: string): string => `${printable(line.trimEnd())}\n`;
  return pino({ base: null, hooks: { streamWrite } }, destination({ dest: 2, sync: true }));
}
