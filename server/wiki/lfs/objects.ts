// The wiki's Git LFS objects, as git-lfs clients download and upload them.
import type { FileContent } from "../../git/content.ts";
import { lfsContent } from "../../git/lfs/follow.ts";
import { isOid, type Pointer } from "../../git/lfs/pointer.ts";
import { LfsStore } from "../../git/lfs/store.ts";
import { errorMessage, hasCode } from "../../support/errors.ts";
import { WikiError } from "../errors.ts";
import type { Wiki } from "../wiki.ts";
import { reachableOids } from "./reachable.ts";

export interface LfsAccess {
  /** Without this, an object that only another branch points to is treated as if it were not there. */
  readonly seeOtherBranches: boolean;
}

export type LfsState =
  | "present"
  | "missing"
  /** It is missing, and could not be uploaded. */
  | "too-large"
  /** Its oid is no SHA-256, or its size is no number of bytes. */
  | "invalid";

/** The same limit as for a push. */
const MAX_OBJECT_BYTES = 2 * 2 ** 30;
export const LFS_OBJECT_TOO_LARGE =
  "A file in Git LFS can be at most 2 GB here. Split it, or keep it elsewhere.";
export const NO_SUCH_LFS_OBJECT =
  "This wiki has no such Git LFS object. Whoever added the file can run “git lfs push --all origin”.";

/** Returns the objects that a client named, each with its state in this wiki. */
export async function lookUpLfsObjects(
  wiki: Wiki,
  pointers: readonly Pointer[],
  access: LfsAccess,
): Promise<(Pointer & { readonly state: LfsState })[]> {
  const findSize = await sizeFinder(wiki, access);
  const findState = ({ oid, size }: Pointer): LfsState => {
    if (!isOid(oid) || !Number.isSafeInteger(size) || size < 0) return "invalid";
    if (findSize(oid) === size) return "present";
    return size > MAX_OBJECT_BYTES ? "too-large" : "missing";
  };
  return pointers.map((pointer) => ({ ...pointer, state: findState(pointer) }));
}

/** Throws NOT_FOUND if there is no such object. */
export async function openLfsObject(wiki: Wiki, oid: string, access: LfsAccess): Promise<FileContent> {
  if (!isOid(oid)) throw new WikiError("NOT_FOUND", NO_SUCH_LFS_OBJECT);
  const findSize = await sizeFinder(wiki, access);
  const size = findSize(oid);
  if (size === null) throw new WikiError("NOT_FOUND", NO_SUCH_LFS_OBJECT);
  return lfsContent(wiki.objects, { oid, size });
}

/**
 * Stores an upload. Throws BAD_INPUT if `oid` is not its SHA-256, and TOO_LARGE if it is over the limit; nothing is
 * stored then. `declaredSize` lets an upload that is too large be refused before it is read.
 */
export async function addLfsObject(
  wiki: Wiki,
  oid: string,
  chunks: AsyncIterable<Buffer>,
  declaredSize = 0,
): Promise<void> {
  if (!isOid(oid)) {
    throw new WikiError("BAD_INPUT", "The address should end in the object's SHA-256, in hex.");
  }
  checkSize(declaredSize);
  try {
    await LfsStore.beside(wiki.objects).add(withinSizeLimit(chunks), oid);
  } catch (error) {
    if (hasCode(error, "BAD_ARGUMENT")) throw new WikiError("BAD_INPUT", errorMessage(error));
    throw error;
  }
}

/** Returns a function that gives an object's size, or null if the object is not there or may not be seen. */
async function sizeFinder(wiki: Wiki, access: LfsAccess): Promise<(oid: string) => number | null> {
  const store = LfsStore.beside(wiki.objects);
  if (access.seeOtherBranches) return (oid) => store.size(oid);
  const reachable = await reachableOids(wiki);
  return (oid) => (reachable.has(oid) ? store.size(oid) : null);
}

function checkSize(bytes: number): void {
  if (bytes > MAX_OBJECT_BYTES) throw new WikiError("TOO_LARGE", LFS_OBJECT_TOO_LARGE);
}

async function* withinSizeLimit(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    checkSize(size);
    yield chunk;
  }
}
