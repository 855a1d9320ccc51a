import { isUnreadable } from "../git/errors.ts";
import { MissingLfsObject } from "../git/lfs/follow.ts";
import { NotFetched } from "../git/storage/partial-clone.ts";

export type UnreadableReason =
  /** The repository is a partial clone, and the content is still on its host. */
  | "not-fetched"
  /** Git has the file's pointer, but the content has not reached the wiki's Git LFS store. */
  | "missing-from-lfs"
  /** An object is corrupt, or is missing for no known reason. */
  | "damaged";

/** Returns why a file or folder could not be read, or null if the error is about something else. */
export function whyUnreadable(error: unknown): UnreadableReason | null {
  if (error instanceof NotFetched) return "not-fetched";
  if (error instanceof MissingLfsObject) return "missing-from-lfs";
  return isUnreadable(error) ? "damaged" : null;
}
