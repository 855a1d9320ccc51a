/** A part of a list: `count` items, after skipping the first `from`. */
export interface Range {
  readonly from: number;
  readonly count: number;
}

export interface Slice<Item> {
  readonly items: readonly Item[];
  /** True if the list goes on after these items. */
  readonly more: boolean;
}

/** Returns the range of one page of a list. Pages are counted from 1. */
export function pageRange(page: number, perPage: number): Range {
  return { from: (page - 1) * perPage, count: perPage };
}

/** Returns `count` items after skipping `from`. It reads one more, to learn whether the list goes on, and then stops. */
export async function takeSlice<Item>(
  items: AsyncIterable<Item> | Iterable<Item>,
  from: number,
  count: number,
): Promise<{ items: Item[]; more: boolean }> {
  const taken: Item[] = [];
  let index = 0;
  for await (const item of items) {
    if (taken.length === count) return { items: taken, more: true };
    if (index >= from) taken.push(item);
    index++;
  }
  return { items: taken, more: false };
}
