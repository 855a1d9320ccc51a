import { queryAll } from "./dom.ts";

/** Shows dates in the reader's own time zone and language. The server writes them in UTC. */
export function localiseDates(): void {
  const times = queryAll<HTMLTimeElement>("time[data-exact]");
  if (times.length === 0) return;
  const format = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
  for (const time of times) {
    time.title = time.textContent ?? "";
    time.textContent = format.format(new Date(time.dateTime));
  }
}
