import { createHash } from "node:crypto";
import type { FileVersion } from "../../git/diff/tree-diff.ts";
import type { LineRange } from "../../text/merge/blended.ts";
import type { Choices, Clash, Merge } from "../../text/merge.ts";
import { joinMarks, type Span, unmarked } from "../../text/word-diff.ts";
import { findBlendedParagraphs, mergeTexts } from "../merge-texts.ts";
import { readText } from "../page-text.ts";
import type { Wiki } from "../wiki.ts";
import { compute, unlessTooSlow } from "../workers/pool.ts";

/** A person's text, the version that it started from, and the version that got in before it. */
export interface Dispute {
  readonly text: string;
  /** Null if they started from nothing. If a forced push has removed that version, only its text is known. */
  readonly origin: FileVersion | { readonly text: string } | null;
  readonly theirs: FileVersion;
}

/** What a person chose on the conflict screen. */
export interface Answers {
  readonly choices: Choices;
  /** The fingerprint of each passage as it was shown, by its line. A program need not send any. */
  readonly shown?: ReadonlyMap<number, string>;
}

/** A clash as the conflict screen shows it. */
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
  const { text, clashes, settled = [] } = await mergeDispute(wiki, dispute, choices);
  if (clashes.length > 0) return null;
  const dropsUnseenWords = (clash: Clash): boolean =>
    choices.get(clash.line) === "theirs" && shown?.get(clash.line) !== fingerprint(clash);
  if (shown?.size && settled.some(dropsUnseenWords)) return null;
  return text;
}

/** The paragraphs of the settled text that hold words of both people. */
export function blendedIn(wiki: Wiki, dispute: Dispute, merged: string): Promise<LineRange[]> {
  return findBlendedParagraphs(merged, [dispute.text, readText(wiki, dispute.theirs).text]);
}

/** Every passage that clashes, with the words that differ marked. */
export async function findClashingPassages(wiki: Wiki, dispute: Dispute): Promise<Passage[]> {
  const { clashes } = await mergeDispute(wiki, dispute);
  const passages: Passage[] = [];
  for (const clash of clashes) {
    const [theirWords, ourWords] = await markDifferences(clash.theirs, clash.ours);
    const combinedWords = await markCombination(clash);
    passages.push({ ...clash, fingerprint: fingerprint(clash), ourWords, theirWords, combinedWords });
  }
  return passages;
}

/** The text with both changes, in which every word is marked that differs from either version. */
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
  const before = withoutBlankEnds(one);
  const after = withoutBlankEnds(other);
  const marked = await unlessTooSlow(compute("markWords", { before, after }));
  return marked ?? [unmarked(before), unmarked(after)];
}

function mergeDispute(wiki: Wiki, { text, origin, theirs }: Dispute, choices?: Choices): Promise<Merge> {
  return mergeTexts({
    path: theirs.path,
    base: originText(wiki, origin),
    ours: text,
    theirs: readText(wiki, theirs).text,
    choices,
  });
}

function originText(wiki: Wiki, origin: Dispute["origin"]): string | null {
  if (!origin) return null;
  return "text" in origin ? origin.text : readText(wiki, origin).text;
}
