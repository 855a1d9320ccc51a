import { editScript } from "../git/diff/edit-script.ts";

/** One side's replacement of the base's tokens `from` up to `to`. */
export interface Patch {
  readonly side: "ours" | "theirs";
  readonly from: number;
  readonly to: number;
  readonly tokens: readonly string[];
}

/** A stretch of the base that the two sides changed in different ways. */
export interface Disputed {
  readonly base: string;
  readonly ours: string;
  readonly theirs: string;
}

/** Text that both sides accept, with what the base had there. */
export interface Agreed {
  readonly base: string;
  readonly text: string;
}

export type Stretch = Agreed | Disputed;

/** Says whether two patches that only touch, `first` ending where `second` starts, still depend on each other. */
export type Entangled = (first: Patch, second: Patch) => boolean;

export function patchesOf(side: Patch["side"], base: readonly string[], changed: readonly string[]): Patch[] {
  return editScript(base, changed).map(({ from, to, newFrom, newTo }) => ({
    side,
    from,
    to,
    tokens: changed.slice(newFrom, newTo),
  }));
}

/**
 * Applies both sides' patches to a list of tokens. Unlike git's merge, it lets changes to neighbouring tokens
 * both through, unless `entangled` objects.
 */
export function combine(base: readonly string[], patches: readonly Patch[], entangled: Entangled): Stretch[] {
  const stretches: Stretch[] = [];
  let at = 0;
  const keepUpTo = (to: number): void => {
    const text = base.slice(at, to).join("");
    if (text) stretches.push({ base: text, text });
  };
  for (const { patches: group, from, to } of clusters(patches, entangled)) {
    keepUpTo(from);
    const versionOf = (side: Patch["side"]): string =>
      applied(
        base,
        from,
        to,
        group.filter((p) => p.side === side),
      );
    const [old, ours, theirs] = [base.slice(from, to).join(""), versionOf("ours"), versionOf("theirs")];
    if (ours === theirs || theirs === old) stretches.push({ base: old, text: ours });
    else stretches.push(ours === old ? { base: old, text: theirs } : { base: old, ours, theirs });
    at = to;
  }
  keepUpTo(base.length);
  return stretches;
}

interface Cluster {
  readonly patches: Patch[];
  readonly from: number;
  to: number;
}

function clusters(patches: readonly Patch[], entangled: Entangled): Cluster[] {
  const found: Cluster[] = [];
  for (const patch of patches.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    const last = found.at(-1);
    const rival = last?.patches.findLast((other) => other.side !== patch.side);
    const collides =
      rival &&
      (patch.from < rival.to ||
        (patch.from === rival.to && (rival.from === patch.to || entangled(rival, patch))));
    if (last && collides) {
      last.patches.push(patch);
      last.to = Math.max(last.to, patch.to);
    } else found.push({ patches: [patch], from: patch.from, to: patch.to });
  }
  return found;
}

function applied(base: readonly string[], from: number, to: number, patches: readonly Patch[]): string {
  let text = "";
  let at = from;
  for (const patch of patches) {
    text += base.slice(at, patch.from).join("") + patch.tokens.join("");
    at = patch.to;
  }
  return text + base.slice(at, to).join("");
}
