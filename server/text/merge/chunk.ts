import type { Side } from "./versions.ts";

/** Text that a person has to decide. Each version already holds the changes to it that could be merged. */
export interface Dispute {
  /** The lines of the base that it concerns, counted from 1. */
  readonly line: number;
  readonly lastLine: number;
  readonly ours: string;
  readonly theirs: string;
  /** With the changes of both sides. Null if they overlap. */
  readonly combined: string | null;
  /** What would stand between the two versions if both were kept. Null if that would double or break something. */
  readonly between: "" | "\n" | null;
}

/** A merged text is a list of these. */
export type Stretch = string | Dispute;

export function isAgreed(stretch: Stretch): stretch is string {
  return typeof stretch === "string";
}

/** The text with every dispute decided for one side. */
export function textFor(stretches: readonly Stretch[], side: Side): string {
  return stretches.map((stretch) => (isAgreed(stretch) ? stretch : stretch[side])).join("");
}

/** The text with the changes of both sides. Null if they overlap somewhere. */
export function combinedText(stretches: readonly Stretch[]): string | null {
  const texts = stretches.map((stretch) => (isAgreed(stretch) ? stretch : stretch.combined));
  return texts.includes(null) ? null : texts.join("");
}

/** All of the stretches as one dispute about these lines. */
export function asOneDispute(
  stretches: readonly Stretch[],
  { line, lastLine }: Pick<Dispute, "line" | "lastLine">,
): Dispute {
  return {
    line,
    lastLine,
    ours: textFor(stretches, "ours"),
    theirs: textFor(stretches, "theirs"),
    combined: combinedText(stretches),
    between: "",
  };
}

export function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
