import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import type { IncomingMessage } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import busboy from "busboy";
import type { Upload } from "../../../wiki/changes/upload.ts";
import { formatBytes, WikiError } from "../../../wiki/errors.ts";
import { RequestError } from "../errors.ts";

export interface Multipart {
  readonly uploads: Upload[];
  readonly fields: Map<string, string>;
}

const MAX_FILES = 100;
const ROOM_FOR_FIELDS = 65_536;

/** Streams the files of the field `file` to the disk, hands them to `use`, and removes them again. */
export async function withUploads<T>(
  req: IncomingMessage,
  maxBytes: number,
  use: (form: Multipart) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "barewiki-upload-"));
  try {
    return await use(await receive(req, folder, maxBytes));
  } finally {
    // What is left of a refused upload is read and dropped, or the browser would never see the response.
    req.unpipe().resume();
    await rm(folder, { recursive: true, force: true });
  }
}

function receive(req: IncomingMessage, folder: string, maxBytes: number): Promise<Multipart> {
  const tooLarge = new WikiError(
    "TOO_LARGE",
    `An upload can be at most ${formatBytes(maxBytes)}, and ${MAX_FILES} files. Send fewer at a time, or add a larger file through git.`,
  );
  const malformed = new RequestError("BAD_REQUEST", "An upload is a multipart form with a field “file”.");
  if (Number(req.headers["content-length"]) > maxBytes + ROOM_FOR_FIELDS) throw tooLarge;
  if (!/^multipart\/form-data;.*boundary=./i.test(req.headers["content-type"] ?? "")) throw malformed;
  // The client has left already, so none of the events below would ever come.
  if (req.destroyed) throw malformed;

  return new Promise((resolve, reject) => {
    const parser = busboy({
      headers: req.headers,
      defParamCharset: "utf8",
      limits: { files: MAX_FILES, fields: 10, fieldSize: 4096 },
    });
    const fields = new Map<string, string>();
    const writes: Promise<Upload>[] = [];
    let total = 0;
    const fail = (error: unknown): void => {
      reject(error);
      req.unpipe(parser);
      setImmediate(() => parser.destroy());
    };
    parser.on("field", (name, value) => fields.set(name, value));
    parser.on("file", (field, stream, { filename }) => {
      stream.on("error", () => fail(malformed));
      stream.on("data", (chunk: Buffer) => {
        total += chunk.length;
        if (total > maxBytes) fail(tooLarge);
      });
      if (field !== "file" || !filename) return;
      const file = join(folder, String(writes.length));
      const write = writeUpload(stream, filename, file);
      write.catch(fail);
      writes.push(write);
    });
    parser.on("filesLimit", () => fail(tooLarge));
    parser.on("error", () => fail(malformed));
    parser.on("finish", () => {
      Promise.all(writes).then((uploads) => resolve({ uploads, fields }), reject);
    });
    req.on("error", fail);
    req.pipe(parser);
  });
}

async function writeUpload(stream: Readable, name: string, file: string): Promise<Upload> {
  const target = createWriteStream(file);
  await pipeline(stream, target);
  return { name, file, size: target.bytesWritten };
}
