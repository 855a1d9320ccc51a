import { Pace } from "./pace.ts";

const SLICE = 65_536;

/** Maps a text of megabytes a slice at a time, giving way to other work in between. No character is cut in two. */
export async function mapSlices<T>(text: string, map: (slice: string) => T): Promise<T[]> {
  const pace = new Pace();
  const results: T[] = [];
  for (let from = 0, to = 0; from < text.length; from = to) {
    to = from + SLICE + ((text.codePointAt(from + SLICE - 1) ?? 0) > 0xffff ? 1 : 0);
    results.push(map(text.slice(from, to)));
    if (pace.due) await pace.rest();
  }
  return results;
}
