import { CodedError, hasCode } from "../support/errors.ts";

export type GitErrorCode =
  | "NOT_A_REPOSITORY"
  | "UNSUPPORTED_REPOSITORY"
  | "ALREADY_EXISTS"
  | "BAD_CONFIG"
  | "OBJECT_MISSING"
  | "OBJECT_CORRUPT"
  | "OBJECT_TOO_LARGE"
  | "WRONG_OBJECT_TYPE"
  | "UNKNOWN_REVISION"
  | "AMBIGUOUS_REVISION"
  | "PATH_NOT_FOUND"
  | "PATH_TAKEN"
  | "BAD_NAME"
  | "BAD_ARGUMENT"
  | "REF_CORRUPT"
  | "REF_MOVED"
  | "REF_LOCKED"
  | "REF_CHECKED_OUT";

export class GitError extends CodedError<GitErrorCode> {}

export function corrupt(what: string, cause?: unknown): GitError {
  return new GitError("OBJECT_CORRUPT", `The repository is damaged: ${what}. Run "git fsck" on it.`, {
    cause,
  });
}

/** True if an object is missing or damaged. That should break only what needs the object, such as one page. */
export function isUnreadable(error: unknown): boolean {
  return hasCode(error, "OBJECT_MISSING", "OBJECT_CORRUPT");
}

/** Runs `read`, and returns null if an object that it needs is missing or damaged. */
export function unlessUnreadable<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (isUnreadable(error)) return null;
    throw error;
  }
}
