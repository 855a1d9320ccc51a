import { combinedText, type Dispute, type Stretch, textFor } from "../chunk.ts";
import { tickIn } from "../cut/marks.ts";
import type { Unit } from "../cut/unit.ts";
import type { Alignment, Entry } from "../match/alignment.ts";
import type { Side } from "../versions.ts";
import { gapBetween } from "./gaps.ts";
import { type Disagreement, isDisagreement, type Segment } from "./segments.ts";
import { mergeWords } from "./words.ts";

/** Turns segments into text. */
export class Writer {
  /** The last line of the base that has been passed. */
  private line: number;

  constructor(
    private readonly alignment: Alignment,
    private readonly mergeEntry: (entry: Entry) => Stretch[],
    private readonly contested: ReadonlySet<Entry>,
  ) {
    this.line = (alignment.units.base[0]?.line ?? 1) - 1;
  }

  write(segments: readonly Segment[]): Stretch[] {
    const parts: Stretch[][] = [];
    for (let at = 0; at <= segments.length; at++) {
      const [previous, segment] = [segments[at - 1], segments[at]];
      if (isDisagreement(segment)) {
        parts.push(
          this.dispute(previous as Entry | undefined, segment, segments[at + 1] as Entry | undefined),
        );
        continue;
      }
      if (!isDisagreement(previous)) parts.push([gapBetween(this.alignment, previous, segment)]);
      if (segment) parts.push(this.mergeEntry(segment));
      this.line = segment?.base?.lastLine ?? this.line;
    }
    return parts.flat();
  }

  private text(entry: Entry, side: Side): string {
    return (this.contested.has(entry) && entry[side]?.text) || textFor(this.mergeEntry(entry), side);
  }

  /** The entries as text, with the white space on either side. */
  private between(
    before: Entry | undefined,
    texts: readonly [Entry, string][],
    after: Entry | undefined,
  ): string {
    let text = "";
    let last = before;
    for (const [entry, own] of texts) {
      text += gapBetween(this.alignment, last, entry) + own;
      last = entry;
    }
    return text + gapBetween(this.alignment, last, after);
  }

  private dispute(before: Entry | undefined, segment: Disagreement, after: Entry | undefined): Stretch[] {
    const texts = (side: Side): [Entry, string][] =>
      segment[side].map((entry) => [entry, this.text(entry, side)]);
    const [ourTexts, theirTexts] = [texts("ours"), texts("theirs")];
    const ours = this.between(before, ourTexts, after);
    const theirs = this.between(before, theirTexts, after);
    if (ours === theirs) return [ours];

    const old = this.oldUnits(segment);
    const combinedTexts =
      segment.allows === "combining" ? [...theirTexts, ...ourTexts] : combineRewrites(segment, old);
    const combined = combinedTexts && this.between(before, combinedTexts, after);
    const [theirLast, ourFirst] = [segment.theirs.at(-1), segment.ours[0]];
    const areApart =
      theirLast && ourFirst && gapBetween(this.alignment, theirLast, ourFirst).includes("\n\n");
    const dispute: Dispute = {
      line: old[0]?.line ?? this.line + 1,
      lastLine: old.at(-1)?.lastLine ?? this.line + 1,
      ours,
      theirs,
      combined,
      between: segment.allows === "one" ? null : areApart ? "\n" : "",
    };
    return withoutSharedLead(dispute);
  }

  private oldUnits({ all }: Disagreement): Unit[] {
    return all.flatMap(({ base }) => base ?? []).sort((a, b) => a.index - b.index);
  }
}

/** Two rewrites of one unit, too different to be known as that unit, may still not overlap. */
function combineRewrites(
  { ours, theirs, allows }: Disagreement,
  old: readonly Unit[],
): [Entry, string][] | null {
  const [base, mine, other] = [old[0], ours[0], theirs[0]];
  if (allows === "one" || [old, ours, theirs].some(({ length }) => length !== 1)) return null;
  if (!base || !mine?.ours || !other?.theirs) return null;
  // A tick is never offered for a task that is not the one that was ticked.
  if (tickIn(mine.ours.text) !== tickIn(other.theirs.text)) return null;
  const text = combinedText(
    mergeWords({ base: base.text, ours: mine.ours.text, theirs: other.theirs.text }, base),
  );
  return text === null ? null : [[other, text]];
}

/** The white space that all versions start with is not in dispute. */
function withoutSharedLead(dispute: Dispute): Stretch[] {
  const { ours, theirs, combined } = dispute;
  let length = 0;
  const isShared = (at: number): boolean => ours[at] === theirs[at] && ours[at] === (combined ?? ours)[at];
  while (/[\n ]/.test(ours[length] ?? "") && isShared(length)) length++;
  const rest = {
    ours: ours.slice(length),
    theirs: theirs.slice(length),
    combined: combined?.slice(length) ?? null,
  };
  return [ours.slice(0, length), { ...dispute, ...rest }];
}
