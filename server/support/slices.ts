import { Pace } from "./pace.ts";

const SLICE_LENGTH = 65_536;

/** Maps a text of megabytes a slice at a time, giving way to other work in between. No character is cut in two. */
export async function mapSlices<T>(text: string, map: (slice: string) => T): Promise<T[]> {
  const pace = new Pace();
  const results: T[] = [];
  let from = 0;
  while (from < text.length) {
    let to = from + SLICE_LENGTH;
    const splitsSurrogatePair = (text.codePointAt(to - 1) ?? 0) > 0xffff;
    if (splitsSurrogatePair) to++;
    results.push(map(text.slice(from, to)));
    from = to;
    if (pace.due) await pace.rest();
  }
  return results;
}
