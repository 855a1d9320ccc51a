import { CodedError } from "../support/errors.ts";

export type StoreErrorCode =
  /** A path that names nothing that could be a document. */
  | "BAD_PATH"
  /** A value that its codec can't store as it is. */
  | "BAD_VALUE"
  /** A stored file that its codec can't read. */
  | "BAD_DOCUMENT"
  | "NOT_FOUND"
  | "PATH_TAKEN"
  | "CONFLICT"
  | "READ_ONLY"
  | "IN_TRANSACTION"
  | "CLOSED";

export class StoreError extends CodedError<StoreErrorCode> {}
