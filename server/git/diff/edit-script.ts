// The package's main entry would load 19 files at every start, for this one function.
import { diffArrays } from "diff/lib/diff/array.js";

/** Items `from` up to `to` of the old list give way to items `newFrom` up to `newTo` of the new one. */
export interface Edit {
  from: number;
  to: number;
  newFrom: number;
  newTo: number;
}

/** The search costs the square of this. Items that only one side has are set aside first, and don't count. */
const MAX_EDIT_LENGTH = 1500;

/**
 * The fewest edits that turn `a` into `b`, in order, with at least one shared item between any two. Where the
 * lists differ by more than the bound, all between their shared start and end is one edit.
 */
export function editScript(a: readonly string[], b: readonly string[]): Edit[] {
  const most = Math.min(a.length, b.length);
  let start = 0;
  while (start < most && a[start] === b[start]) start++;
  let tail = 0;
  while (tail < most - start && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  const whole = { from: start, to: a.length - tail, newFrom: start, newTo: b.length - tail };
  if (countEdited([whole]) === 0) return [];

  const searched = slideDown(search(a, b, whole) ?? [whole], a, b);
  if (a.length !== b.length) return searched;
  // Among repeated lines many scripts are equally short. The one that leaves every line in its place is the
  // one that people mean, and the one that merges.
  const inPlace = substitutions(a, b, whole);
  return countEdited(inPlace) <= countEdited(searched) ? inPlace : searched;
}

/** Returns, for each of the `length` items of the old list, its index in the new one; -1 for one that was edited. */
export function mapPositions(edits: readonly Edit[], length: number): Int32Array {
  const positions = new Int32Array(length).fill(-1);
  let at = 0;
  let shift = 0;
  for (const { from, to, newTo } of edits) {
    for (; at < from; at++) positions[at] = at + shift;
    at = to;
    shift = newTo - to;
  }
  for (; at < length; at++) positions[at] = at + shift;
  return positions;
}

function countEdited(edits: readonly Edit[]): number {
  return edits.reduce((sum, edit) => sum + edit.to - edit.from + edit.newTo - edit.newFrom, 0);
}

/** The places within a range of those items that the other side has too. */
function sharedPlaces(items: readonly string[], from: number, to: number, other: Set<string>): number[] {
  const places: number[] = [];
  for (let place = from; place < to; place++) if (other.has(items[place] as string)) places.push(place);
  return places;
}

function search(a: readonly string[], b: readonly string[], range: Edit): Edit[] | null {
  const placesA = sharedPlaces(a, range.from, range.to, new Set(b.slice(range.newFrom, range.newTo)));
  const placesB = sharedPlaces(b, range.newFrom, range.newTo, new Set(a.slice(range.from, range.to)));
  const parts = diffArrays(
    placesA.map((place) => a[place]),
    placesB.map((place) => b[place]),
    { maxEditLength: MAX_EDIT_LENGTH },
  );
  if (!parts) return null;

  const edits: Edit[] = [];
  let { from, newFrom } = range;
  const keep = (to: number, newTo: number): void => {
    if (to > from || newTo > newFrom) edits.push({ from, to, newFrom, newTo });
    from = to + 1;
    newFrom = newTo + 1;
  };
  let i = 0;
  let j = 0;
  for (const { added, removed, count } of parts) {
    if (added) j += count;
    else if (removed) i += count;
    else for (let n = 0; n < count; n++) keep(placesA[i++] as number, placesB[j++] as number);
  }
  keep(range.to, range.newTo);
  return edits;
}

function substitutions(a: readonly string[], b: readonly string[], range: Edit): Edit[] {
  const edits: Edit[] = [];
  for (let at = range.from; at < range.to; at++) {
    if (a[at] === b[at]) continue;
    const last = edits.at(-1);
    if (last?.to === at) last.to = last.newTo = at + 1;
    else edits.push({ from: at, to: at + 1, newFrom: at, newTo: at + 1 });
  }
  return edits;
}

/** An insertion or removal beside equal items fits in several places. Always taking the last makes it comparable. */
function slideDown(edits: Edit[], a: readonly string[], b: readonly string[]): Edit[] {
  for (let index = edits.length - 1; index >= 0; index--) {
    const edit = edits[index] as Edit;
    const limit = (edits[index + 1]?.from ?? a.length + 1) - 1;
    const fits = (): boolean => {
      const isInsertion = edit.from === edit.to;
      if (isInsertion) return b[edit.newFrom] === b[edit.newTo];
      const isRemoval = edit.newFrom === edit.newTo;
      return isRemoval && a[edit.from] === a[edit.to];
    };
    while (edit.to < limit && fits()) {
      edit.from++;
      edit.to++;
      edit.newFrom++;
      edit.newTo++;
    }
  }
  return edits;
}
