import { Pace } from "../../support/pace.ts";
import type { ObjectId } from "../object.ts";
import type { Objects } from "../objects.ts";

/** Where a commit stands in history. It depends only on the commit and its ancestors, so it never changes. */
export interface Rank {
  readonly id: ObjectId;
  /** The commit's date in seconds, or its latest ancestor's if that is later. */
  readonly time: number;
  /** The length of the longest chain from here to a root. */
  readonly generation: number;
}

/** A commit as a history walk needs it: its tree, and those of its parents. */
export interface CommitTrees {
  readonly id: ObjectId;
  readonly tree: ObjectId;
  readonly parentTrees: readonly ObjectId[];
}

export interface RankedCommit extends Rank, CommitTrees {
  readonly parents: readonly ObjectId[];
}

/** By date, but never a parent before its child, whatever their clocks said. */
export function newestFirst(a: Rank, b: Rank): number {
  if (a.time !== b.time) return b.time - a.time;
  if (a.generation !== b.generation) return b.generation - a.generation;
  if (a.id === b.id) return 0;
  return a.id < b.id ? 1 : -1;
}

/** Ranks the commits reachable from `tip`, parents first. It stops at those for which `known` has a rank. */
export async function rankCommits(
  objects: Objects,
  tip: ObjectId,
  known: (id: ObjectId) => Rank | undefined = () => undefined,
  pace = new Pace(),
): Promise<RankedCommit[]> {
  const ranked = new Map<ObjectId, RankedCommit>();
  const findRank = (id: ObjectId): Rank | undefined => ranked.get(id) ?? known(id);
  const read = (id: ObjectId): Omit<RankedCommit, "generation" | "parentTrees"> => {
    const { tree, parents, committer } = objects.commit(id);
    return { id, tree: detach(tree), parents: parents.map(detach), time: committer.date.getTime() / 1000 };
  };

  const stack = findRank(tip) ? [] : [read(tip)];
  for (let commit = stack.at(-1); commit; commit = stack.at(-1)) {
    if (pace.due) await pace.rest();
    const waiting = commit.parents.find((parent) => !findRank(parent));
    if (waiting) {
      stack.push(read(waiting));
      continue;
    }
    const ranks = commit.parents.flatMap((parent) => findRank(parent) ?? []);
    ranked.set(commit.id, {
      id: commit.id,
      tree: commit.tree,
      parents: commit.parents,
      parentTrees: commit.parents.map((parent) => (ranked.get(parent) ?? objects.commit(parent)).tree),
      time: Math.max(commit.time, ...ranks.map((rank) => rank.time)),
      generation: Math.max(0, ...ranks.map((rank) => rank.generation)) + 1,
    });
    stack.pop();
  }
  return [...ranked.values()];
}

/** Copies a substring. V8 would otherwise keep the text of the whole commit in memory for as long as the id. */
function detach(text: string): string {
  return Buffer.from(text).toString();
}

export function readCommitTrees(objects: Objects, id: ObjectId): CommitTrees {
  const { tree, parents } = objects.commit(id);
  return { id, tree, parentTrees: parents.map((parent) => objects.commit(parent).tree) };
}

/** The sorted history below the latest merge, which stays the same while saves pile up on top of it. */
const sorted = new WeakMap<Objects, { merge: ObjectId; commits: WeakRef<Promise<RankedCommit[]>> }>();

function sortedFrom(objects: Objects, merge: ObjectId): Promise<RankedCommit[]> {
  const last = sorted.get(objects);
  const kept = last?.merge === merge ? last.commits.deref() : undefined;
  if (kept) return kept;
  const commits = rankCommits(objects, merge).then((ranked) => ranked.sort(newestFirst));
  sorted.set(objects, { merge, commits: new WeakRef(commits) });
  commits.catch(() => sorted.delete(objects));
  return commits;
}

/** Every commit reachable from `tip` in the order of `newestFirst`. It is lazy down to the first merge. */
export async function* commitsInOrder(
  objects: Objects,
  tip: ObjectId,
  pace: Pace,
): AsyncGenerator<CommitTrees> {
  objects.readShallow();
  for (let id: ObjectId | undefined = tip; id; id = objects.commit(id).parents[0]) {
    const commit = readCommitTrees(objects, id);
    const isMerge = commit.parentTrees.length > 1;
    const commits = isMerge ? await sortedFrom(objects, id) : [commit];
    for (const next of commits) {
      yield next;
      if (pace.due) await pace.rest();
    }
    if (isMerge) return;
  }
}
