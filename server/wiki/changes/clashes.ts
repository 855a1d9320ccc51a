import { createHash } from "node:crypto";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import type { LineRange } from "../../text/merge/blended.ts";
import type { Choices, Clash } from "../../text/merge.ts";
import { joinMarks, type Span, unmarked } from "../../text/word-diff.ts";
import { findBlendedParagraphs, mergeTexts, readText } from "../page-text.ts";
import type { Wiki } from "../wiki.ts";
import { compute, unlessTooSlow } from "../workers/pool.ts";

/** A person's text, the version that it started from, and the version that got in before it. */
export interface Dispute {
  readonly text: string;
  /** Null if they started from nothing. Only its text is known if that version was rewritten away. */
  readonly origin: FileVersion | { readonly text: string } | null;
  readonly theirs: FileVersion;
}

/** What a person answered on the conflict screen. */
export interface Answers {
  readonly choices: Choices;
  /** The fingerprint of each passage as it was shown, by its line. A program need not send any. */
  readonly shown?: ReadonlyMap<number, string>;
}

export interface Passage extends Clash {
  readonly fingerprint: string;
  readonly ourWords: readonly Span[];
  readonly theirWords: readonly Span[];
  /** Null where the two changes can't be combined. */
  readonly combinedWords: readonly Span[] | null;
}

function fingerprint({ ours, theirs }: Clash): string {
  return createHash("sha1").update(`${ours}\0${theirs}`).digest("hex").slice(0, 12);
}

/**
 * The text with the other version merged in and the clashes settled. Null if some are still open, or if a choice would
 * drop words that were typed after the passage was shown.
 */
export async function settleDispute(
  wiki: Wiki,
  dispute: Dispute,
  { choices, shown }: Answers,
): Promise<string | null> {
  const isStale = (clash: Clash): boolean =>
    choices.get(clash.line) === "theirs" && shown?.get(clash.line) !== fingerprint(clash);
  if (shown?.size && (await mergeDispute(wiki, dispute)).clashes.some(isStale)) return null;
  const { text, clashes } = await mergeDispute(wiki, dispute, choices);
  return clashes.length === 0 ? text : null;
}

/** The paragraphs of the settled text that hold words of both people. */
export function blendedIn(wiki: Wiki, dispute: Dispute, merged: string): Promise<LineRange[]> {
  return findBlendedParagraphs(merged, [dispute.text, readText(wiki, dispute.theirs).text]);
}

/** Every passage that clashes, with the words that differ marked. */
export async function findClashingPassages(wiki: Wiki, dispute: Dispute): Promise<Passage[]> {
  const passages: Passage[] = [];
  for (const clash of (await mergeDispute(wiki, dispute)).clashes) {
    const [theirWords, ourWords] = await markDifferences(clash.theirs, clash.ours);
    const combinedWords = await markCombination(clash);
    passages.push({ ...clash, fingerprint: fingerprint(clash), ourWords, theirWords, combinedWords });
  }
  return passages;
}

/** What differs from either version is marked. */
async function markCombination({ ours, theirs, combined }: Clash): Promise<Span[] | null> {
  if (combined === undefined) return null;
  const [, againstOurs] = await markDifferences(ours, combined);
  const [, againstTheirs] = await markDifferences(theirs, combined);
  return joinMarks(againstOurs, againstTheirs);
}

function withoutBlankEnds(lines: string): string {
  return lines.replace(/^\n+/, "").trimEnd();
}

async function markDifferences(one: string, other: string): Promise<[Span[], Span[]]> {
  const [before, after] = [withoutBlankEnds(one), withoutBlankEnds(other)];
  return (
    (await unlessTooSlow(compute("markWords", { before, after }))) ?? [unmarked(before), unmarked(after)]
  );
}

function mergeDispute(
  wiki: Wiki,
  { text, origin, theirs }: Dispute,
  choices?: Choices,
): ReturnType<typeof mergeTexts> {
  return mergeTexts({
    path: theirs.path,
    base: origin && ("text" in origin ? origin : readText(wiki, origin)).text,
    ours: text,
    theirs: readText(wiki, theirs).text,
    choices,
  });
}
