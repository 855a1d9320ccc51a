import type { ObjectId } from "../object.ts";
import type { Objects } from "../objects.ts";

/** What git holds in place of a file whose content is in Git LFS. */
export interface Pointer {
  /** The SHA-256 of the content, in hex. */
  readonly oid: string;
  readonly size: number;
}

/** Every pointer is shorter than this. */
export const POINTER_BYTES_LIMIT = 1024;

const VERSION = "https://git-lfs.github.com/spec/v1";
/** git-lfs still reads the pointers of its forerunners. */
const VERSIONS = [VERSION, "https://hawser.github.com/spec/v1", "http://git-media.io/v/2"];
const POINTER =
  /^version (\S+)\n(?:ext-\d-\S+ sha256:[0-9a-f]{64}\n)*oid sha256:([0-9a-f]{64})\nsize (\d{1,15})$/;

export function isOid(text: string): boolean {
  return /^[0-9a-f]{64}$/.test(text);
}

/** Null for anything but a pointer. Like git-lfs, this forgives CRLF and empty lines. */
export function parsePointer(bytes: Buffer): Pointer | null {
  if (bytes.length >= POINTER_BYTES_LIMIT || !bytes.includes("oid sha256:")) return null;
  const text = bytes
    .toString()
    .trim()
    .replace(/(\r?\n)+/g, "\n");
  const [, version = "", oid = "", size] = POINTER.exec(text) ?? [];
  return VERSIONS.includes(version) ? { oid, size: Number(size) } : null;
}

export function serializePointer({ oid, size }: Pointer): string {
  return `version ${VERSION}\noid sha256:${oid}\nsize ${size}\n`;
}

/** Null if the blob is not a pointer. A blob that is too large to be one is not read. */
export function readPointer(objects: Objects, blob: ObjectId, size = objects.size(blob)): Pointer | null {
  return size < POINTER_BYTES_LIMIT ? parsePointer(objects.blob(blob)) : null;
}
