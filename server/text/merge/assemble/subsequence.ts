/** As `Map.groupBy`, which Node 20 lacks. Items whose key is undefined are left out. */
export function groupBy<T, K>(items: Iterable<T>, keyFor: (item: T) => K | undefined): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyFor(item);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The heaviest selection of `items` whose ranks rise. Ranks are different whole numbers, from 0. */
export function heaviestRising<T>(
  items: readonly T[],
  rank: (item: T) => number,
  weight: (item: T) => number,
): Set<T> {
  interface Chain {
    readonly item: T;
    readonly weight: number;
    readonly before: Chain | undefined;
  }
  const size = items.reduce((most, item) => Math.max(most, rank(item) + 1), 0);
  // A Fenwick tree of the heaviest chain that ends below each rank.
  const tree = new Map<number, Chain>();
  const heaviestBelow = (limit: number): Chain | undefined => {
    let best: Chain | undefined;
    for (let at = limit; at > 0; at -= at & -at) {
      const chain = tree.get(at);
      if (chain && chain.weight > (best?.weight ?? 0)) best = chain;
    }
    return best;
  };
  for (const item of items) {
    const before = heaviestBelow(rank(item));
    const chain = { item, before, weight: weight(item) + (before?.weight ?? 0) };
    for (let at = rank(item) + 1; at <= size; at += at & -at) {
      if (chain.weight > (tree.get(at)?.weight ?? 0)) tree.set(at, chain);
    }
  }

  const chosen = new Set<T>();
  for (let chain = heaviestBelow(size); chain; chain = chain.before) chosen.add(chain.item);
  return chosen;
}
