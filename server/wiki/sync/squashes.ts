import type { Commit } from "../../git/commit.ts";
import type { Moves } from "../../git/diff/moves-in-diff.ts";
import { changedPath, compareTrees, type FileChange } from "../../git/diff/tree-diff.ts";
import { sameContent, versionAt } from "../../git/history/commit-changes.ts";
import { followFiles } from "../../git/history/moves.ts";
import { commitsSince } from "../../git/history/range.ts";
import { isAncestor } from "../../git/history/walk.ts";
import type { ObjectId } from "../../git/object.ts";
import { Pace } from "../../support/pace.ts";
import { mergeTexts } from "../merge-texts.ts";
import { textIfAny } from "../page-text.ts";
import type { Wiki } from "../wiki.ts";

// A host that squashes or rebases a pull request takes our changes without our commits. Git then knows of no version
// that both sides have, and an edit that one side has undone since would come back.

/** An offer is a commit that we pushed to the host's push branch. Only this many of the latest are looked for. */
const MAX_OFFERS = 20;

export interface Squash {
  /** The commit of ours whose changes the host took. */
  readonly offered: ObjectId;
  /** The first commit of the host that has them all. */
  readonly taken: ObjectId;
  /** The files that the offer changed. */
  readonly paths: ReadonlySet<string>;
}

/** True if the commit has the change, though perhaps with others to the same file. */
async function hasChange(wiki: Wiki, { tree }: Commit, change: FileChange): Promise<boolean> {
  const { before, after } = change;
  const there = versionAt(wiki.objects, tree, changedPath(change));
  if (sameContent(there, after)) return true;
  if (!before || !after || !there || sameContent(there, before)) return false;
  const base = textIfAny(wiki, before);
  const ours = textIfAny(wiki, after);
  const theirs = textIfAny(wiki, there);
  if (base === null || ours === null || theirs === null) return false;
  const { text, clashes } = await mergeTexts({ path: there.path, base, ours, theirs });
  return clashes.length === 0 && text === theirs;
}

async function hasChanges(wiki: Wiki, commit: Commit, changes: readonly FileChange[]): Promise<boolean> {
  for (const change of changes) if (!(await hasChange(wiki, commit, change))) return false;
  return true;
}

/** Returns the latest of `offers`, which come oldest first, that the host took somewhere between `base` and `tip`. */
export async function findSquash(
  wiki: Wiki,
  offers: readonly Commit[],
  base: ObjectId,
  tip: ObjectId,
): Promise<Squash | null> {
  if (offers.length === 0) return null;
  const { objects } = wiki;
  const pace = new Pace();
  const hosted = await commitsSince(objects, [base], tip);
  for (const offer of offers.slice(-MAX_OFFERS).reverse()) {
    if (!(await isAncestor(objects, base, offer.id))) continue;
    const changes = await compareTrees(objects, objects.commit(base).tree, offer.tree, pace);
    if (changes.length === 0) continue;
    for (const commit of hosted) {
      if (await hasChanges(wiki, commit, changes)) {
        return { offered: offer.id, taken: commit.id, paths: new Set(changes.map(changedPath)) };
      }
      if (pace.due) await pace.rest();
    }
  }
  return null;
}

/**
 * Returns where the host has the files of the offered commit now. Those that the offer changed are followed from the
 * squash.
 */
export async function movesSinceSquash(
  { objects }: Wiki,
  squash: Squash,
  base: ObjectId,
  tip: ObjectId,
): Promise<Moves> {
  const sinceBase = await followFiles(objects, base, tip);
  const sinceSquash = await followFiles(objects, squash.taken, tip);
  const others = [...sinceBase].filter(([path]) => !squash.paths.has(path));
  const offered = [...sinceSquash].filter(([path]) => squash.paths.has(path));
  return new Map([...others, ...offered]);
}
