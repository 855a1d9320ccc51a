import { type Moves, pathAfter } from "../../git/diff/moves-in-diff.ts";
import { compareTrees, type FileVersion } from "../../git/diff/tree-diff.ts";
import { versionAt } from "../../git/history/commit-changes.ts";
import type { ObjectId } from "../../git/object.ts";
import { pathInside } from "../../git/paths.ts";
import { Pace } from "../../support/pace.ts";
import type { Wiki } from "../wiki.ts";

/** In the order in which screens and trailers list them. */
export const SIDES = ["ours", "theirs"] as const;
/** "ours" is the wiki, and "theirs" the remote. */
export type Side = (typeof SIDES)[number];

/** One file in the three trees of a merge, under the path that it has in each. Null where it does not exist. */
export interface MatchedFile extends Readonly<Record<"base" | Side, FileVersion | null>> {
  /** True if a person has said that these versions belong together. */
  readonly isSettled?: boolean;
}

export type Trees = Readonly<Record<"base" | Side, ObjectId>>;

/**
 * Matches up the versions of every file that either side changed. `moves` says where each side has the base's
 * files. The matches in `settled` were made by a person, and override any other; the last one wins.
 */
export async function matchFiles(
  { objects, subdir }: Wiki,
  trees: Trees,
  moves: Readonly<Record<Side, Moves>>,
  settled: readonly MatchedFile[] = [],
): Promise<MatchedFile[]> {
  const pace = new Pace();
  const origins = new Set([...moves.ours.keys(), ...moves.theirs.keys()]);
  const changed = new Set<string>();
  for (const side of SIDES) {
    for (const { before, after } of await compareTrees(objects, trees.base, trees[side], pace)) {
      if (before) origins.add(before.path);
      else if (after) changed.add(after.path);
    }
  }

  const matched: MatchedFile[] = [];
  const used = { ours: new Set<string>(), theirs: new Set<string>() };
  const take = (side: Side, path: string | null | undefined): FileVersion | null => {
    if (!path || used[side].has(path)) return null;
    used[side].add(path);
    return versionAt(objects, trees[side], path);
  };
  for (const { base, ours, theirs } of settled.toReversed()) {
    const isReplaced = (ours && used.ours.has(ours.path)) || (theirs && used.theirs.has(theirs.path));
    if (isReplaced) continue;
    matched.push({
      base,
      ours: take("ours", ours?.path),
      theirs: take("theirs", theirs?.path),
      isSettled: true,
    });
  }

  const isInWiki = (path: string): boolean => pathInside(subdir, path) !== null;
  const follow = (side: Side, origin: string): string | null => {
    const path = pathAfter(moves[side], origin);
    // An edit does not follow its page out of the wiki's folder, or into it.
    return path !== null && isInWiki(path) === isInWiki(origin) ? path : null;
  };
  const settledPaths = { ours: new Set(used.ours), theirs: new Set(used.theirs) };
  for (const origin of origins) {
    const base = versionAt(objects, trees.base, origin);
    const paths = { ours: follow("ours", origin), theirs: follow("theirs", origin) };
    const isSettled = SIDES.some((side) => settledPaths[side].has(paths[side] ?? ""));
    if (base && !isSettled) {
      matched.push({ base, ours: take("ours", paths.ours), theirs: take("theirs", paths.theirs) });
    }
    if (pace.due) await pace.rest();
  }

  // Whatever is left is new. Two new files of one name are taken for two versions of one file.
  for (const path of new Set([...changed, ...origins])) {
    matched.push({ base: null, ours: take("ours", path), theirs: take("theirs", path) });
    if (pace.due) await pace.rest();
  }
  return matched.filter(({ ours, theirs }) => ours || theirs);
}
