/** As `Map.groupBy`, which Node 20 lacks. Items whose key is undefined are left out. */
export function groupBy<T, K>(items: Iterable<T>, getKey: (item: T) => K | undefined): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = getKey(item);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Returns the item of a list that has exactly one. Undefined for any other list, or for none. */
export function onlyItem<T>(items: readonly T[] | undefined): T | undefined {
  return items?.length === 1 ? items[0] : undefined;
}
