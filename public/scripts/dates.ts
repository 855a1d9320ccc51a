import { queryAll } from "./dom.ts";

/** The server knows only UTC. */
export function localiseDates(): void {
  const times = queryAll<HTMLTimeElement>("time[data-exact]");
  if (times.length === 0) return;
  const format = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
  for (const time of times) {
    time.title = time.textContent ?? "";
    time.textContent = format.format(new Date(time.dateTime));
  }
}
