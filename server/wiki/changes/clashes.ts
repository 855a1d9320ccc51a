import type { FileVersion } from "../../git/diff/tree-diff.ts";
import type { Choices, Clash } from "../../text/merge.ts";
import { joinMarks, type Span, unmarked } from "../../text/word-diff.ts";
import { mergeTexts, readText } from "../page-text.ts";
import type { Wiki } from "../wiki.ts";
import { compute, unlessTooSlow } from "../workers/pool.ts";

/** A person's text, the version that it started from, and the version that got in before it. */
export interface Dispute {
  readonly text: string;
  /** Null if they started from nothing. Only its text is known if that version was rewritten away. */
  readonly origin: FileVersion | { readonly text: string } | null;
  readonly theirs: FileVersion;
}

export interface Passage extends Clash {
  readonly ourWords: readonly Span[];
  readonly theirWords: readonly Span[];
  /** Null where the two changes can't be combined. */
  readonly combinedWords: readonly Span[] | null;
}

/** The text with the other version merged in and the clashes settled by `choices`; null if some are still open. */
export async function settleDispute(wiki: Wiki, dispute: Dispute, choices: Choices): Promise<string | null> {
  const { text, clashes } = await mergeDispute(wiki, dispute, choices);
  return clashes.length === 0 ? text : null;
}

/** Every passage that clashes, with the words that differ marked. */
export async function passagesOf(wiki: Wiki, dispute: Dispute): Promise<Passage[]> {
  const passages: Passage[] = [];
  for (const clash of (await mergeDispute(wiki, dispute)).clashes) {
    const [theirWords, ourWords] = await markDifferences(clash.theirs, clash.ours);
    const combinedWords = await markCombination(clash);
    passages.push({ ...clash, ourWords, theirWords, combinedWords });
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
