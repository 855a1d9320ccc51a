import { join } from "node:path";
import { GitError } from "../errors.ts";
import { listFolder } from "../files.ts";
import type { ObjectId } from "../object.ts";

export const PARTIAL_CLONE_REMEDY =
  'Run "git fetch --refetch --no-filter" in it and then "barewiki reindex", or use a clone made without --filter.';

/** An object that a partial clone left on its host. Unlike any other missing object, it is no sign of damage. */
export class NotFetched extends GitError {
  constructor(id: ObjectId) {
    super(
      "OBJECT_MISSING",
      `The repository is a partial clone, and this content (${id.slice(0, 7)}) was never fetched. ${PARTIAL_CLONE_REMEDY}`,
    );
  }
}

/** Git marks each pack that came from a host which promises the rest. */
export function isPartialClone(objectsFolder: string): boolean {
  return listFolder(join(objectsFolder, "pack")).some((name) => name.endsWith(".promisor"));
}

/** The error for an object that is nowhere in the `objects` folder. */
export function missingObject(objectsFolder: string, id: ObjectId): GitError {
  if (isPartialClone(objectsFolder)) return new NotFetched(id);
  return new GitError("OBJECT_MISSING", `Object ${id} is not in the repository. Run "git fsck" on it.`);
}
