import { runTogether } from "../../words.ts";
import type { Chunk, Lines } from "../chunk.ts";
import { isWord } from "../similarity.ts";
import { mapVersions, mergeSpace, otherSide, type Side, trivialMerge, type Versions } from "../versions.ts";
import { type Patch, readEdit, type Token, tokenize } from "./word-edit.ts";

/** Two changes to one sentence merge only with this many untouched words between them. */
export const WORDS_BETWEEN = 3;

class WordMerge {
  private readonly base: readonly Token[];
  private readonly gaps: Readonly<Record<Side, readonly string[]>>;
  /** The patches that both sides made. */
  private readonly shared = new Set<Patch>();
  readonly patches: Patch[];

  constructor(texts: Versions<string>) {
    const tokens = mapVersions(texts, tokenize);
    this.base = tokens.base;
    const ours = readEdit(tokens.base, tokens.ours, "ours");
    const theirs = readEdit(tokens.base, tokens.theirs, "theirs");
    this.gaps = { ours: ours.gaps, theirs: theirs.gaps };

    const signature = ({ from, to, tokens }: Patch): string =>
      JSON.stringify([from, to, tokens.map(({ text }) => text)]);
    const theirPatches = new Map(theirs.patches.map((patch) => [signature(patch), patch]));
    const ourOwn: Patch[] = [];
    for (const patch of ours.patches) {
      const same = theirPatches.get(signature(patch));
      if (same) this.shared.add(same);
      else ourOwn.push(patch);
    }
    this.patches = [...theirs.patches, ...ourOwn].sort((a, b) => a.from - b.from || a.to - b.to);
  }

  /** Returns the patches that are too close to one of the other side's to be merged without asking. */
  clashing(): Set<Patch> {
    const own = this.patches.filter((patch) => !this.shared.has(patch));
    const clusters: Patch[][] = [];
    let end = 0;
    for (const patch of own) {
      const cluster = clusters.at(-1);
      if (cluster && this.areClose(end, patch.from)) cluster.push(patch);
      else clusters.push([patch]);
      end = Math.max(end, patch.to);
    }
    const hasBothSides = (cluster: Patch[]): boolean => new Set(cluster.map(({ side }) => side)).size > 1;
    return new Set(clusters.filter(hasBothSides).flat());
  }

  /** Returns the base with these patches. Null if two of them overlap. */
  apply(patches: readonly Patch[]): string | null {
    let text = "";
    let at = 0;
    const add = (gap: string, word: string): void => {
      const needsSpace = gap === "" && runTogether(text, word);
      text += (needsSpace ? " " : gap) + word;
    };
    const keepUpTo = (end: number): void => {
      for (; at < end; at++) add(this.gapAt(at), this.base[at]?.text ?? "");
    };
    for (const patch of patches) {
      if (patch.from < at) return null;
      keepUpTo(patch.from);
      for (const [index, { gap, text: word }] of patch.tokens.entries()) {
        const keepsGap = index === 0 && patch.to > patch.from && gap === this.base[at]?.gap;
        add(keepsGap ? this.gapAt(at) : gap, word);
      }
      at = patch.to;
    }
    keepUpTo(this.base.length);
    return text;
  }

  /** True if one side started a paragraph among words that the other side replaced. */
  losesBreak(): boolean {
    for (const { side, from, to } of this.patches) {
      for (let at = from + 1; at < to; at++) {
        const gap = this.gaps[otherSide(side)][at] ?? "";
        if (gap !== this.base[at]?.gap && /\n[^\n]*\n/.test(gap)) return true;
      }
    }
    return false;
  }

  private gapAt(at: number): string {
    const { ours, theirs } = this.gaps;
    return mergeSpace({ base: this.base[at]?.gap ?? "", ours: ours[at] ?? "", theirs: theirs[at] ?? "" });
  }

  /** True if too few words lie between the two places, or both are in one span of code. */
  private areClose(from: number, to: number): boolean {
    const between = this.base.slice(from, Math.max(from, to)).map(({ text }) => text);
    if (between.filter(isWord).length < WORDS_BETWEEN) return true;
    const backticks = this.base.slice(0, from).filter(({ text }) => text === "`").length;
    return backticks % 2 === 1 && !between.includes("`");
  }
}

/** Merges two edits of one sentence. A change of white space alone, as in wrapping lines again, clashes with nothing. */
export function mergeWords(texts: Versions<string>, { line, lastLine }: Lines): Chunk[] {
  const trivial = trivialMerge(texts);
  if (trivial !== null) return [trivial];

  const merge = new WordMerge(texts);
  const clashing = merge.clashing();
  const combined = merge.apply(merge.patches);
  const losesBreak = merge.losesBreak();
  if (clashing.size === 0 && combined !== null && !losesBreak) return [combined];

  /** The side's text, with those of the other side's patches that clash with nothing. */
  const versionFor = (side: Side): string => {
    if (losesBreak) return texts[side];
    const taken = merge.patches.filter((patch) => patch.side === side || !clashing.has(patch));
    return merge.apply(taken) ?? texts[side];
  };
  return [
    { line, lastLine, ours: versionFor("ours"), theirs: versionFor("theirs"), combined, separator: "" },
  ];
}
