import type { FileVersion } from "../git/diff/tree-diff.ts";
import type { Rank } from "../git/history/commit-graph.ts";
import type { ObjectId } from "../git/object.ts";

// How a commit's rank and a file's version are stored as text in the history tables.

const RADIX = 36;
const TIME_DIGITS = 8;
const GENERATION_DIGITS = 6;
const ID_DIGITS = 12;

/** Text that sorts after every rank. */
export const ABOVE_ALL_RANKS = "~";

/** Returns text that sorts oldest first: by time, then generation, then id. That is `newestFirst` in reverse. */
export function formatRank({ time, generation, id }: Rank): string {
  const timeText = time.toString(RADIX).padStart(TIME_DIGITS, "0");
  const generationText = generation.toString(RADIX).padStart(GENERATION_DIGITS, "0");
  return timeText + generationText + id.slice(0, ID_DIGITS);
}

export function parseRank(id: ObjectId, text: string): Rank {
  const time = Number.parseInt(text.slice(0, TIME_DIGITS), RADIX);
  const generation = Number.parseInt(text.slice(TIME_DIGITS, TIME_DIGITS + GENERATION_DIGITS), RADIX);
  return { id, time, generation };
}

/** Returns the mode and the blob's id, as in "100644 e69de29…". */
export function formatVersion(file: FileVersion | null): string | null {
  return file ? `${file.mode} ${file.id}` : null;
}

export function parseVersion(path: string, text: string | null): FileVersion | null {
  if (!text) return null;
  const space = text.indexOf(" ");
  return { path, mode: text.slice(0, space), id: text.slice(space + 1) };
}
