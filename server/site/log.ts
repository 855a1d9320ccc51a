import { destination, type Logger, pino } from "pino";
import { printable } from "../text/printable.ts";

/** One line of JSON for each event, on standard error. JSON itself escapes only the first 32 control characters. */
export function openLog(): Logger {
  const streamWrite = (line: string): string => `${printable(line.trimEnd())}\n`;
  return pino({ base: null, hooks: { streamWrite } }, destination({ dest: 2, sync: true }));
}
