import { Pace } from "../../support/pace.ts";
import type { Commit } from "../commit.ts";
import type { ObjectId } from "../object.ts";
import type { Objects } from "../objects.ts";

export interface WalkOptions {
  /** Follow only the first parent of a merge. */
  readonly firstParent?: boolean;
  readonly signal?: AbortSignal;
}

/** Hands out the newest commit first; among those of one second, the one that was added first. */
export class NewestFirst {
  readonly waiting: Commit[] = [];

  add(commit: Commit): void {
    const later = this.waiting.findLastIndex((other) => other.committer.date < commit.committer.date);
    this.waiting.splice(later + 1, 0, commit);
  }

  take(): Commit | undefined {
    return this.waiting.pop();
  }
}

/** Each commit reachable from `tip`, once, in the order of `git log`. It reads no further than it is asked to. */
export async function* walkCommits(
  objects: Objects,
  tip: ObjectId,
  options: WalkOptions,
): AsyncGenerator<Commit> {
  objects.readShallow();
  const pace = new Pace(options.signal);
  const seen = new Set([tip]);
  const queue = new NewestFirst();
  queue.add(objects.commit(tip));
  for (let commit = queue.take(); commit; commit = queue.take()) {
    yield commit;
    const parents = options.firstParent ? commit.parents.slice(0, 1) : commit.parents;
    for (const parent of parents) {
      if (!seen.has(parent)) queue.add(objects.commit(parent));
      seen.add(parent);
    }
    if (pace.due) await pace.rest();
  }
}

const LEFT = 1;
const RIGHT = 2;
const BOTH = LEFT | RIGHT;
/** Below a commit that both sides reach, so not the nearest. */
const BEHIND = 4;

/** Marks what each side reaches until only commits behind a common one are left. Dates only steer the order. */
async function commonAncestors(objects: Objects, left: ObjectId, right: ObjectId): Promise<ObjectId[]> {
  const pace = new Pace();
  const marks = new Map<ObjectId, number>();
  const getMarks = (id: ObjectId): number => marks.get(id) ?? 0;
  const queue = new NewestFirst();
  const mark = (id: ObjectId, added: number): void => {
    if ((getMarks(id) & added) === added) return;
    marks.set(id, getMarks(id) | added);
    queue.add(objects.commit(id));
  };
  mark(left, LEFT);
  mark(right, RIGHT);

  const common = new Set<ObjectId>();
  while (queue.waiting.some(({ id }) => !(getMarks(id) & BEHIND))) {
    const { id, parents } = queue.take() as Commit;
    if (getMarks(id) === BOTH) common.add(id);
    for (const parent of parents) mark(parent, common.has(id) ? BOTH | BEHIND : getMarks(id));
    if (pace.due) await pace.rest();
  }
  return [...common].filter((id) => getMarks(id) === BOTH);
}

/** A commit counts as its own ancestor. */
export async function isAncestor(
  objects: Objects,
  ancestor: ObjectId,
  descendant: ObjectId,
): Promise<boolean> {
  objects.readShallow();
  return (await commonAncestors(objects, ancestor, descendant)).includes(ancestor);
}

/** The newest common ancestor that is not behind another one; null for unrelated histories. */
export async function findMergeBase(
  objects: Objects,
  left: ObjectId,
  right: ObjectId,
): Promise<ObjectId | null> {
  objects.readShallow();
  let best: ObjectId | null = null;
  for (const candidate of await commonAncestors(objects, left, right)) {
    // Where dates run backwards, the marking can stop before it learns that one candidate is behind another.
    if (best === null || (await isAncestor(objects, best, candidate))) best = candidate;
  }
  return best;
}

/** Every common ancestor that is not behind another one. There are several where each side has merged the other. */
export async function findMergeBases(objects: Objects, left: ObjectId, right: ObjectId): Promise<ObjectId[]> {
  objects.readShallow();
  const candidates = await commonAncestors(objects, left, right);
  const bases = new Set(candidates);
  for (const candidate of candidates) {
    for (const other of candidates) {
      if (other !== candidate && (await isAncestor(objects, candidate, other))) bases.delete(candidate);
    }
  }
  return [...bases];
}
