import { createHash } from "node:crypto";
import { GitError } from "./errors.ts";

/** A SHA-1 as 40 lower-case hex digits. */
export type ObjectId = string;
export type ObjectType = "commit" | "tree" | "blob" | "tag";

export interface ObjectInfo {
  readonly type: ObjectType;
  readonly size: number;
}

/** `body` may be shared with a cache: never write to it. */
export interface RawObject {
  readonly type: ObjectType;
  readonly body: Buffer;
}

export const ID_BYTES = 20;
export const ZERO_ID: ObjectId = "0".repeat(40);
/** Git takes this tree to exist in every repository. */
export const EMPTY_TREE: ObjectId = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";

const MAX_IN_MEMORY = 512 * 2 ** 20;

export function isObjectId(text: string): boolean {
  return /^[0-9a-f]{40}$/.test(text);
}

export function objectHeader(type: ObjectType, size: number): Buffer {
  return Buffer.from(`${type} ${size}\0`, "latin1");
}

export function hashObject(type: ObjectType, body: Uint8Array): ObjectId {
  return createHash("sha1").update(objectHeader(type, body.length)).update(body).digest("hex");
}

/** Called with a size that a file declares, before any memory is set aside for it. */
export function checkFitsInMemory(size: number): void {
  if (size > MAX_IN_MEMORY) {
    throw new GitError(
      "OBJECT_TOO_LARGE",
      `An object of ${size} bytes is too large to read whole. Read it with the git program.`,
    );
  }
}
