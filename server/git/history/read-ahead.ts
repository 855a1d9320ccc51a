import type { Pace } from "../../support/pace.ts";
import type { EntryPair } from "../diff/entry-diff.ts";
import { unlessUnreadable } from "../errors.ts";
import { EMPTY_TREE, type ObjectId } from "../object.ts";
import type { Objects } from "../objects.ts";
import type { TreeEntry } from "../tree.ts";
import type { CommitTrees } from "./commit-graph.ts";

type TreePair = readonly [from: ObjectId, to: ObjectId];

/** What is beyond this is compared when it is asked for. */
const MAX_ENTRIES = 100_000;

/**
 * `objects`, knowing already how these commits differ from their first parents.
 *
 * A pack stores a folder's versions as a chain of deltas. Taken commit by commit, a wiki of thousands of folders
 * would build each from the start of its chain, because no cache holds them all. Here all versions of one folder are
 * compared in a row, so each is one step from the last.
 */
export async function readAhead(
  objects: Objects,
  commits: readonly CommitTrees[],
  pace: Pace,
): Promise<Objects> {
  const known = new Map<string, readonly EntryPair[]>();
  const folders = [commits.map(({ tree, parentTrees }): TreePair => [parentTrees[0] ?? EMPTY_TREE, tree])];
  let room = MAX_ENTRIES;
  for (let versions = folders.pop(); versions; versions = folders.pop()) {
    const inside = new Map<string, TreePair[]>();
    for (const [from, to] of versions) {
      if (pace.due) await pace.rest();
      const pairs = room > 0 && unlessUnreadable(() => objects.differences(from, to));
      if (!pairs) continue;
      known.set(from + to, pairs);
      room -= pairs.length;
      for (const [before, after] of pairs) {
        const { name, kind } = (after ?? before) as TreeEntry;
        if (kind !== "folder") continue;
        if (!inside.has(name)) inside.set(name, []);
        inside.get(name)?.push([before?.id ?? EMPTY_TREE, after?.id ?? EMPTY_TREE]);
      }
    }
    for (const folder of inside.values()) folders.push(folder);
  }
  const differences: Objects["differences"] = (from, to) =>
    known.get(from + to) ?? objects.differences(from, to);
  return Object.assign(Object.create(objects), { differences });
}
