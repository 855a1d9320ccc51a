import { Pace } from "../../support/pace.ts";
import type { Commit } from "../commit.ts";
import type { ObjectId } from "../object.ts";
import type { Objects } from "../objects.ts";
import { isAncestor, NewestFirst } from "./walk.ts";

/** The commits that `tip` reaches and none of `known` does, as `git rev-list tip --not known`. Parents come first. */
export async function commitsSince(
  objects: Objects,
  known: readonly ObjectId[],
  tip: ObjectId,
): Promise<Commit[]> {
  objects.readShallow();
  const pace = new Pace();
  const excluded = new Set(known);
  const found = new Map<ObjectId, Commit>();
  const queue = new NewestFirst();
  for (const id of [...known, tip]) queue.add(objects.commit(id));
  while (queue.waiting.some(({ id }) => !excluded.has(id))) {
    const commit = queue.take() as Commit;
    if (excluded.has(commit.id)) {
      found.delete(commit.id);
      for (const parent of commit.parents.filter((id) => !excluded.has(id))) {
        excluded.add(parent);
        queue.add(objects.commit(parent));
      }
    } else if (!found.has(commit.id)) {
      found.set(commit.id, commit);
      for (const parent of commit.parents) queue.add(objects.commit(parent));
    }
    if (pace.due) await pace.rest();
  }

  // Where dates are equal or run backwards, the walk can stop before it learns that a commit is known.
  // Such commits are at the bottom of what was found, so the bottom is checked.
  const since = new Map<ObjectId, Commit>();
  for (const commit of parentsFirst(found, tip)) {
    const isAtBottom = !commit.parents.some((parent) => since.has(parent));
    if (isAtBottom && (await isAncestorOfAny(objects, commit.id, known))) continue;
    since.set(commit.id, commit);
  }
  return [...since.values()];
}

async function isAncestorOfAny(objects: Objects, id: ObjectId, tips: readonly ObjectId[]): Promise<boolean> {
  for (const tip of tips) {
    if (await isAncestor(objects, id, tip)) return true;
  }
  return false;
}

function parentsFirst(commits: ReadonlyMap<ObjectId, Commit>, tip: ObjectId): Commit[] {
  const ordered = new Map<ObjectId, Commit>();
  const stack = commits.has(tip) ? [tip] : [];
  for (let id = stack.at(-1); id; id = stack.at(-1)) {
    const commit = commits.get(id) as Commit;
    const waiting = commit.parents.find((parent) => commits.has(parent) && !ordered.has(parent));
    if (waiting) {
      stack.push(waiting);
    } else {
      ordered.set(id, commit);
      stack.pop();
    }
  }
  return [...ordered.values()];
}
