import { type Edit, editScript } from "./edit-script.ts";

export interface LineCounts {
  readonly added: number;
  readonly removed: number;
}

export interface BlobDiff extends LineCounts {
  /** A binary file has no lines, so it has no edits either. */
  readonly binary: boolean;
  /** By line, counted from 0. */
  readonly edits: readonly Edit[];
}

/** Each line keeps its line feed, so joining them gives the text back. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Git's test: a NUL near the start. */
function isBinary(bytes: Uint8Array): boolean {
  return bytes.subarray(0, 8000).includes(0);
}

export function countLines(edits: readonly Edit[]): LineCounts {
  return {
    added: edits.reduce((sum, edit) => sum + edit.newTo - edit.newFrom, 0),
    removed: edits.reduce((sum, edit) => sum + edit.to - edit.from, 0),
  };
}

/** Compares lines as bytes, as git does, whatever their encoding. */
export function diffBytes(before: Buffer, after: Buffer): BlobDiff {
  if (isBinary(before) || isBinary(after)) return { binary: true, added: 0, removed: 0, edits: [] };
  const edits = editScript(splitLines(before.toString("latin1")), splitLines(after.toString("latin1")));
  return { binary: false, ...countLines(edits), edits };
}
