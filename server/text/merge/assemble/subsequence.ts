/** The last item of an increasing subsequence, and the weight of all of it. */
interface Chain<T> {
  readonly item: T;
  readonly weight: number;
  readonly before: Chain<T> | undefined;
}

/** Returns the subsequence of `items` with rising ranks that weighs most. Ranks are different whole numbers, from 0. */
export function heaviestIncreasingSubsequence<T>(
  items: readonly T[],
  rank: (item: T) => number,
  weight: (item: T) => number,
): Set<T> {
  const size = items.reduce((most, item) => Math.max(most, rank(item) + 1), 0);
  // A Fenwick tree of the heaviest chain that ends below each rank.
  const tree = new Map<number, Chain<T>>();
  const heaviestBelow = (limit: number): Chain<T> | undefined => {
    let best: Chain<T> | undefined;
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
