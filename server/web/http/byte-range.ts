/** From `start` up to, but not including, `end`. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** One range of a header, cut to the file. Null if it is malformed, and empty if it lies outside the file. */
function parseRange(text: string, size: number): ByteRange | null {
  const [, first = "", last = ""] = /^(\d*)-(\d*)$/.exec(text.trim()) ?? [];
  if (!first && !last) return null;
  // `-500` is the last 500 bytes, or the whole of a shorter file.
  if (!first) return { start: Math.max(0, size - Number(last)), end: size };
  return { start: Number(first), end: last ? Math.min(Number(last) + 1, size) : size };
}

/**
 * The part of a file that a `Range` header asks for. Null means that the whole file is to be sent: there is no
 * header, it can't be understood, or it asks for parts with gaps between them.
 */
export function requestedRange(header: string | undefined, size: number): ByteRange | "unsatisfiable" | null {
  const list = /^bytes=(.+)/i.exec(header ?? "")?.[1];
  if (!list || size === 0) return null;
  const ranges: ByteRange[] = [];
  for (const text of list.split(",")) {
    const range = parseRange(text, size);
    if (!range) return null;
    if (range.start < range.end) ranges.push(range);
  }
  const [first, ...rest] = ranges.sort((a, b) => a.start - b.start);
  if (!first) return "unsatisfiable";
  let { end } = first;
  for (const next of rest) {
    if (next.start > end) return null;
    end = Math.max(end, next.end);
  }
  return { start: first.start, end };
}
