import { splitLines } from "../../git/diff/blob-diff.ts";
import { asOneConflict, type Chunk, type Conflict, isClean, isConflict } from "./chunk.ts";

const MAX_PASSAGES = 100;

function endsLine(text: string | null): boolean {
  return !text || text.endsWith("\n");
}

/** People judge a conflict by reading its lines, so each takes in the rest of the lines that it touches. */
export function widenToLines(chunks: readonly Chunk[]): Chunk[] {
  const widened: Chunk[] = [];
  let line: Chunk[] = [];
  const endLine = (): void => {
    widened.push(...asPassage(line));
    line = [];
  };
  for (const chunk of chunks) {
    if (!isClean(chunk)) {
      const startsLine = line.every((before) => before === "");
      line.push(chunk);
      const versions = [chunk.ours, chunk.theirs, chunk.combined];
      if (versions.every((text) => endsLine(text) && (text !== "" || startsLine))) endLine();
      continue;
    }
    const first = chunk.indexOf("\n") + 1;
    const last = chunk.lastIndexOf("\n") + 1;
    if (first > 0) {
      line.push(chunk.slice(0, first));
      endLine();
      widened.push(chunk.slice(first, last));
    }
    line.push(chunk.slice(last));
  }
  endLine();
  return inFewPassages(widened);
}

/** Nobody decides thousands of conflicts one by one, so past a limit, neighbouring conflicts become one. */
function inFewPassages(chunks: Chunk[]): Chunk[] {
  const places: number[] = [];
  for (const [at, chunk] of chunks.entries()) {
    if (isConflict(chunk)) places.push(at);
  }
  if (places.length <= MAX_PASSAGES) return chunks;
  const size = Math.ceil(places.length / MAX_PASSAGES);
  const starts = places.filter((_, index) => index % size === 0);
  const passages = starts.flatMap((start, index) => asPassage(chunks.slice(start, starts[index + 1])));
  return [...chunks.slice(0, starts[0]), ...passages];
}

/** Joins the chunks of some whole lines into clean text, or into one conflict. */
function asPassage(chunks: readonly Chunk[]): Chunk[] {
  const conflicts = chunks.filter(isConflict);
  const [first] = conflicts;
  if (!first) return [chunks.join("")];
  const lines = {
    line: Math.min(...conflicts.map(({ line }) => line)),
    lastLine: Math.max(...conflicts.map(({ lastLine }) => lastLine)),
  };
  const separator = conflicts.some((conflict) => conflict.separator === null) ? null : first.separator;
  const passage = { ...asOneConflict(chunks, lines), separator };
  if (passage.ours === passage.theirs) return [passage.ours];
  // Blocks stay whole: two blocks of code share their fences, and each needs them if both are kept.
  return separator === "\n" ? [passage] : withoutSharedLines(passage);
}

function withoutSharedLines(conflict: Conflict): Chunk[] {
  const versions = [conflict.ours, conflict.theirs, conflict.combined ?? conflict.ours].map(splitLines);
  const [ours = [], theirs = [], combined = []] = versions;
  const most = Math.min(...versions.map(({ length }) => length));
  const isShared = (at: number): boolean => versions.every((lines) => lines.at(at) === ours.at(at));
  let before = 0;
  while (before < most && isShared(before)) before++;
  let after = 0;
  while (before + after < most && isShared(-1 - after)) after++;

  const middle = (lines: readonly string[]): string => lines.slice(before, lines.length - after).join("");
  return [
    ours.slice(0, before).join(""),
    {
      ...conflict,
      line: Math.min(conflict.line + before, conflict.lastLine),
      ours: middle(ours),
      theirs: middle(theirs),
      combined: conflict.combined && middle(combined),
    },
    ours.slice(ours.length - after).join(""),
  ];
}
