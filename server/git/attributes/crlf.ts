// Git's rules for turning CRLF into LF. They work on chunks, so that a file of any size can pass.

const CR = 0x0d;
const LF = 0x0a;
/** DOS ended a text file with this. */
const END_OF_FILE = 0x1a;
const DELETE = 0x7f;
/** Backspace, tab, form feed and escape. */
const PRINTABLE_CONTROLS = [0x08, 0x09, 0x0c, 0x1b];

export interface LineEnds {
  readonly crlfCount: number;
  /** As `text=auto` judges it: a NUL, a CR by itself, or more than one control character in 128. */
  readonly looksBinary: boolean;
}

export async function countLineEnds(chunks: AsyncIterable<Buffer>): Promise<LineEnds> {
  let crCount = 0;
  let crlfCount = 0;
  let printable = 0;
  let unprintable = 0;
  let hasNul = false;
  let previous = -1;
  for await (const chunk of chunks) {
    hasNul ||= chunk.includes(0);
    for (const byte of chunk) {
      if (byte >= 0x20 && byte !== DELETE) printable++;
      else if (byte === CR) crCount++;
      else if (byte === LF) crlfCount += previous === CR ? 1 : 0;
      else if (PRINTABLE_CONTROLS.includes(byte)) printable++;
      else unprintable++;
      previous = byte;
    }
  }
  if (previous === END_OF_FILE) unprintable--;
  const hasLoneCr = crCount > crlfCount;
  return { crlfCount, looksBinary: hasNul || hasLoneCr || Math.floor(printable / 128) < unprintable };
}

/** Drops each CR that stands before an LF, and no other. */
export async function* crlfToLf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held = "";
  for await (const chunk of chunks) {
    const text = held + chunk.toString("latin1");
    // The LF that follows it may be in the next chunk.
    held = text.endsWith("\r") ? "\r" : "";
    yield Buffer.from(text.slice(0, text.length - held.length).replaceAll("\r\n", "\n"), "latin1");
  }
  yield Buffer.from(held);
}
