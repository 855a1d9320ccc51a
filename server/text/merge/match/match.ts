import { groupBy } from "../assemble/subsequence.ts";
import type { Unit } from "../cut/unit.ts";
import { firstWords } from "../similarity.ts";
import { pairAlike } from "./match-similar.ts";
import { exactKey, Pairs } from "./pairs.ts";
import { TableKey } from "./table-keys.ts";

const MAX_ROUNDS = 3;

/**
 * Finds what became of each unit of the base, from the surest evidence to the weakest. A unit is left without a
 * partner wherever there is doubt. It then counts as removed, which makes any other edit of it a conflict.
 */
export function matchUnits(base: readonly Unit[], edited: readonly Unit[]): Pairs {
  const pairs = new Pairs(base, edited);
  pairUnique(pairs, (unit) => (isKnownByChildren(unit) ? undefined : exactKey(unit)));
  pairByChildren(pairs, differOnlyInNumbers);
  pairUnique(pairs, exactKey);
  pairAmongSiblings(pairs, exactKey);
  pairNeighbours(pairs);

  // Each round can pair the children of the parents that the last one paired.
  for (let round = 0, isFruitful = true; round < MAX_ROUNDS && isFruitful; round++) {
    const parents = pairs.single(base).filter(({ children }) => children.length > 0);
    pairEdited(pairs);
    isFruitful = parents.some((parent) => pairs.partner(parent));
  }
  return pairs;
}

function pairEdited(pairs: Pairs): void {
  const hunks = pairs.diff();
  pairUnique(pairs, (unit) => (mayHaveMovedAlone(pairs, unit) ? exactKey(unit) : undefined));
  separateNamesakes(pairs);
  pairRowsByKey(pairs);
  pairAmongSiblings(pairs, plainWords);
  pairAmongSiblings(pairs, (unit) => (hasDigit(unit.name ?? "") ? undefined : unit.name));
  pairAlike(pairs, hunks);
  separateNamesakes(pairs);
  pairByChildren(pairs, (old, now) => old.kind === now.kind);
  pairUnique(pairs, (unit) => unit.name);
  pairRewritten(pairs);
}

type KeyFor = (unit: Unit) => string | undefined;

/** The same for two units that differ only in case and punctuation. */
function plainWords({ kind, key }: Unit): string | undefined {
  const words = firstWords(key).join(" ");
  return words ? `${kind}:${words}` : undefined;
}

function hasDigit(text: string): boolean {
  return /\d/.test(text);
}

/** Many tables have the same head, and "Step 1" may have become "Step 2". */
function isKnownByChildren({ kind, key, children }: Unit): boolean {
  return children.length > 0 && (kind === "table" || hasDigit(key));
}

function differOnlyInNumbers(old: Unit, now: Unit): boolean {
  return exactKey(old).replace(/\d+/g, "0") === exactKey(now).replace(/\d+/g, "0");
}

/** Pairs the single units whose key occurs once on each side. */
function pairUnique(pairs: Pairs, keyFor: KeyFor, base = pairs.base, edited = pairs.edited): void {
  const candidates = groupBy(pairs.single(edited), keyFor);
  for (const [key, [old, twin]] of groupBy(pairs.single(base), keyFor)) {
    const [now, rival] = candidates.get(key) ?? [];
    if (old && now && !twin && !rival) pairs.add(old, now);
  }
}

/** A key that occurs in many sections may still occur once in each, or once in each list. */
function pairAmongSiblings(pairs: Pairs, keyFor: KeyFor): void {
  for (const place of ["home", "parent"] as const) {
    const holderFor = (unit: Unit): Unit | null | undefined =>
      mayHaveMovedAlone(pairs, unit) ? unit[place] : undefined;
    const edited = groupBy(pairs.single(pairs.edited), holderFor);
    for (const [holder, base] of groupBy(pairs.single(pairs.base), holderFor)) {
      const partner = holder && pairs.partner(holder);
      if (partner !== undefined) pairUnique(pairs, keyFor, base, edited.get(partner) ?? []);
    }
  }
}

/**
 * For words that occur several times. The copy that is left over may have moved only between places that both texts
 * have. The task of a deleted section is not the same task in a new section that was made from the same template.
 */
function mayHaveMovedAlone(pairs: Pairs, { home }: Unit): boolean {
  return home === null || pairs.partner(home) !== undefined;
}

function pairRowsByKey(pairs: Pairs): void {
  for (const table of pairs.base.filter(({ kind }) => kind === "table")) {
    const edited = pairs.partner(table);
    const key = edited && pairs.single(table.children).length > 0 && TableKey.find(table, edited);
    if (key) pairUnique(pairs, (row) => key.nameFor(row), table.children, edited.children);
  }
}

/** Equal units beside a pair are a pair too: a closing brace goes with the lines that it closes. */
function pairNeighbours(pairs: Pairs): void {
  const extend = (units: readonly Unit[], direction: "next" | "previous"): void => {
    for (const unit of units) {
      const old = unit[direction];
      const now = pairs.partner(unit)?.[direction];
      if (old && now && exactKey(old) === exactKey(now)) pairs.add(old, now);
    }
  };
  extend(pairs.base, "next");
  extend(pairs.base.toReversed(), "previous");
}

/** The one parent that the partners of all the unit's paired children have. */
function parentOfChildren(pairs: Pairs, unit: Unit): Unit | null {
  const parents = new Set(unit.children.map((child) => pairs.partner(child)?.parent));
  parents.delete(undefined);
  const [parent = null] = parents;
  return parents.size === 1 ? parent : null;
}

/** Pairs a heading, an item or a table with the one that holds the same things. */
function pairByChildren(pairs: Pairs, mayPair: (old: Unit, now: Unit) => boolean): void {
  for (const old of pairs.single(pairs.base).reverse()) {
    const now = old.children.length > 0 && parentOfChildren(pairs, old);
    const kept = old.children.length - pairs.single(old.children).length;
    const keptMost = kept > old.children.length / 2;
    if (
      now &&
      (keptMost || old.key === now.key) &&
      mayPair(old, now) &&
      parentOfChildren(pairs, now) === old
    ) {
      pairs.add(old, now);
    }
  }
}

/** A paragraph or a code block that was mostly rewritten is still itself if it keeps a sentence that no other has. */
function pairRewritten(pairs: Pairs): void {
  const byPart = (units: readonly Unit[]): Map<string, { unit: Unit }[]> => {
    const blocks = pairs.single(units).filter(({ kind }) => kind === "paragraph" || kind === "code");
    const uses = blocks.flatMap((unit) =>
      [...new Set(unit.text.split(/\n|(?<=[.!?]) /))].map((part) => ({ part, unit })),
    );
    return groupBy(uses, ({ part }) => (/^[`~]{3}|^\P{L}*$/u.test(part) ? undefined : part));
  };
  const edited = byPart(pairs.edited);
  for (const [part, [old, twin]] of byPart(pairs.base)) {
    const [now, rival] = edited.get(part) ?? [];
    if (!old || !now || twin || rival) continue;
    if (old.unit.kind === now.unit.kind && pairs.shareParent(old.unit, now.unit)) {
      pairs.add(old.unit, now.unit);
    }
  }
}

/** Two tables with one head, or two sections called "Notes", are not one if they share neither place nor content. */
function separateNamesakes(pairs: Pairs): void {
  for (const old of pairs.base) {
    const now = pairs.partner(old);
    if (!now || old.children.length === 0 || now.children.length === 0) continue;
    const sharesContent = old.children.some((child) => pairs.partner(child)?.parent === now);
    if (!pairs.shareParent(old, now) && !sharesContent) pairs.remove(old, now);
  }
}
