import { Pace } from "../../support/pace.ts";
import { GitError } from "../errors.ts";
import type { ObjectId } from "../object.ts";
import type { Objects } from "../objects.ts";
import { isRefName, type Refs } from "./refs.ts";

/** Where git looks for a short ref name, in its order. */
const REF_PREFIXES = ["", "refs/", "refs/tags/", "refs/heads/", "refs/remotes/"];

/** Splits `main~2^2` into `main` and the steps after it. */
export function splitRevision(revision: string): { name: string; steps: string } {
  const at = revision.search(/[~^]/);
  return at < 0 ? { name: revision, steps: "" } : { name: revision.slice(0, at), steps: revision.slice(at) };
}

/** The commit that a revision names, or null. */
export async function resolveRevision(
  objects: Objects,
  refs: Refs,
  revision: string,
): Promise<ObjectId | null> {
  const { name, steps } = splitRevision(revision);
  if (!/^[~^\d]*$/.test(steps)) return null;
  let id = commitNamed(objects, refs, name);
  const pace = new Pace();
  for (const [, operator, digits] of steps.matchAll(/([~^])(\d*)/g)) {
    const count = digits ? Number(digits) : 1;
    // `~3` goes to the first parent three times, `^3` to the third parent once, and `^0` nowhere.
    const hops = operator === "~" ? count : Math.min(count, 1);
    const parent = operator === "~" ? 0 : count - 1;
    for (let hop = 0; id && hop < hops; hop++) {
      id = objects.commit(id).parents[parent] ?? null;
      if (pace.due) await pace.rest();
    }
  }
  return id;
}

function commitNamed(objects: Objects, refs: Refs, name: string): ObjectId | null {
  const isHex = /^[0-9a-f]{4,40}$/i.test(name);
  if (!isHex || name.length < 40) {
    for (const ref of REF_PREFIXES.map((prefix) => prefix + name).filter(isRefName)) {
      const id = refs.read(ref);
      if (id) return asCommit(objects, id);
    }
  }
  if (!isHex) return null;
  const ids = objects.database.idsStartingWith(name.toLowerCase());
  const [commit = null, ...others] = new Set(ids.flatMap((id) => asCommit(objects, id) ?? []));
  if (others.length > 0) {
    throw new GitError(
      "AMBIGUOUS_REVISION",
      `More than one commit starts with ${name}. Give more of its id.`,
    );
  }
  return commit;
}

function asCommit(objects: Objects, id: ObjectId): ObjectId | null {
  const target = objects.peel(id);
  return target.type === "commit" ? target.id : null;
}
