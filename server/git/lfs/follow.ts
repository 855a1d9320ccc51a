// A file's content, whether git holds it or only a pointer to it.
import type { FileContent } from "../content.ts";
import { GitError } from "../errors.ts";
import type { ObjectId } from "../object.ts";
import type { Objects } from "../objects.ts";
import { POINTER_BYTES_LIMIT, type Pointer, parsePointer, readPointer } from "./pointer.ts";
import { LfsStore } from "./store.ts";

/** It has the code of any other missing object, so that it breaks only what needs this one file. */
export class MissingLfsObject extends GitError {
  constructor(path?: string) {
    const file = path ? `“${path}”` : "This file";
    super(
      "OBJECT_MISSING",
      `${file} is kept in Git LFS, and its content has not reached this wiki. Upload it again, or run “git lfs push --all origin” in a clone that has it.`,
    );
  }
}

/** Throws a MissingLfsObject that names `path` if the object is not here. */
export function lfsContent(objects: Objects, pointer: Pointer, path?: string): FileContent {
  const store = LfsStore.beside(objects);
  if (!store.has(pointer)) throw new MissingLfsObject(path);
  return { size: pointer.size, stream: (start, end) => store.stream(pointer, start, end) };
}

/** As `objects.size`, but for a pointer it is the size of the real content. */
export function contentSize(objects: Objects, blob: ObjectId): number {
  const size = objects.size(blob);
  return readPointer(objects, blob, size)?.size ?? size;
}

/** Returns `bytes`, or the real content if they are a pointer. Throws a MissingLfsObject if that is not here. */
export function followPointer(objects: Objects, bytes: Buffer): Buffer {
  const pointer = parsePointer(bytes);
  if (!pointer) return bytes;
  const store = LfsStore.beside(objects);
  if (!store.has(pointer)) throw new MissingLfsObject();
  return store.read(pointer);
}

/** As `contentBytes`, but null for content of more than `maxBytes`. It reads the blob only once. */
export function contentUpTo(objects: Objects, blob: ObjectId, maxBytes: number): Buffer | null {
  const size = objects.size(blob);
  if (size > maxBytes && size >= POINTER_BYTES_LIMIT) return null;
  const bytes = objects.blob(blob);
  return (parsePointer(bytes)?.size ?? size) > maxBytes ? null : followPointer(objects, bytes);
}

/** As `objects.blob`, but it follows a pointer. Check `contentSize` first. */
export function contentBytes(objects: Objects, blob: ObjectId): Buffer {
  return followPointer(objects, objects.blob(blob));
}
