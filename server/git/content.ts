import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { type ObjectId, objectHeader } from "./object.ts";
import type { Objects } from "./objects.ts";

/** Bytes that can be read more than once, without ever being in memory whole. */
export interface FileContent {
  readonly size: number;
  /** The bytes from `start` up to, but not including, `end`. By default all of them. */
  stream(start?: number, end?: number): AsyncIterable<Buffer>;
}

/** A smaller blob is quicker to read or write in one piece. */
export const STREAM_FROM = 256 * 1024;

async function* byteRange(chunks: AsyncIterable<Buffer>, start: number, end: number): AsyncGenerator<Buffer> {
  let at = 0;
  for await (const chunk of chunks) {
    if (at + chunk.length > start) yield chunk.subarray(Math.max(0, start - at), end - at);
    at += chunk.length;
    if (at >= end) return;
  }
}

/** Returns the blob's own bytes. A Git LFS pointer is not followed. */
export function blobContent(objects: Objects, blob: ObjectId): FileContent {
  const size = objects.size(blob);
  return {
    size,
    async *stream(start = 0, end = size) {
      if (size < STREAM_FROM) yield objects.blob(blob).subarray(start, end);
      else if (start === 0 && end === size) yield* objects.database.stream(blob);
      else yield* byteRange(objects.database.stream(blob), start, end);
    },
  };
}

export function diskContent(file: string, size: number): FileContent {
  return {
    size,
    stream: (start, end) => createReadStream(file, { start, end: end === undefined ? undefined : end - 1 }),
  };
}

export function bufferContent(bytes: Buffer): FileContent {
  return {
    size: bytes.length,
    async *stream(start, end) {
      yield bytes.subarray(start, end);
    },
  };
}

/** The id that the content would have as a blob. Nothing is stored. */
export async function hashContent(content: FileContent): Promise<ObjectId> {
  const hash = createHash("sha1").update(objectHeader("blob", content.size));
  for await (const chunk of content.stream()) hash.update(chunk);
  return hash.digest("hex");
}

export async function readAll(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}
