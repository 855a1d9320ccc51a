import type { Side } from "./versions.ts";

/** The lines of the base that something concerns, counted from 1. */
export interface Lines {
  readonly line: number;
  readonly lastLine: number;
}

/** Text that a person has to decide. Each version already holds the changes to it that could be merged. */
export interface Conflict extends Lines {
  readonly ours: string;
  readonly theirs: string;
  /** With the changes of both sides. Null if they overlap. */
  readonly combined: string | null;
  /** What would stand between the two versions if both were kept. Null if that would double or break something. */
  readonly separator: "" | "\n" | null;
}

/** A merged text is a list of chunks, as in diff3: text that merged cleanly, and conflicts. */
export type Chunk = string | Conflict;

export function isClean(chunk: Chunk): chunk is string {
  return typeof chunk === "string";
}

export function isConflict(chunk: Chunk): chunk is Conflict {
  return !isClean(chunk);
}

/** Returns the text with every conflict decided for one side. */
export function textFor(chunks: readonly Chunk[], side: Side): string {
  return chunks.map((chunk) => (isClean(chunk) ? chunk : chunk[side])).join("");
}

/** Returns the text with the changes of both sides. Null if they overlap somewhere. */
export function combinedText(chunks: readonly Chunk[]): string | null {
  const texts = chunks.map((chunk) => (isClean(chunk) ? chunk : chunk.combined));
  return texts.includes(null) ? null : texts.join("");
}

/** Joins the chunks into one conflict about these lines. */
export function asOneConflict(chunks: readonly Chunk[], { line, lastLine }: Lines): Conflict {
  return {
    line,
    lastLine,
    ours: textFor(chunks, "ours"),
    theirs: textFor(chunks, "theirs"),
    combined: combinedText(chunks),
    separator: "",
  };
}

export function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
