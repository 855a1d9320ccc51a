import { pipeline } from "node:stream/promises";
import { isOid } from "../../git/lfs/pointer.ts";
import { LfsStore } from "../../git/lfs/store.ts";
import { errorMessage, hasCode } from "../../support/errors.ts";
import { WikiError } from "../../wiki/errors.ts";
import { RequestError } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { MAX_OBJECT_BYTES, NO_SUCH_OBJECT, TOO_LARGE, visibility } from "./lfs.ts";
import { checkOfferedOverGit } from "./smart-http.ts";

export async function GET(request: WebRequest): Promise<void> {
  const { req, res, wiki, path: oid } = request;
  checkOfferedOverGit(wiki);
  const store = LfsStore.beside(wiki.objects);
  const size = isOid(oid) && (await visibility(request))(oid) ? store.size(oid) : null;
  if (size === null) throw new WikiError("NOT_FOUND", NO_SUCH_OBJECT);
  request.forbidCaching().type("application/octet-stream").setHeader("Content-Length", size);
  if (req.method === "HEAD") return void res.end();
  await pipeline(store.stream({ oid, size }), res).catch((error: unknown) => {
    if (!hasCode(error, "ERR_STREAM_PREMATURE_CLOSE")) throw error;
  });
}

export async function PUT(request: WebRequest): Promise<void> {
  const { req, res, wiki, path: oid } = request;
  checkOfferedOverGit(wiki);
  if (!isOid(oid))
    throw new RequestError("BAD_REQUEST", "The address should end in the object's SHA-256, in hex.");
  if (Number(req.headers["content-length"]) > MAX_OBJECT_BYTES) throw new WikiError("TOO_LARGE", TOO_LARGE);
  // A body that is sent in chunks does not say how long it is.
  async function* bounded(): AsyncGenerator<Buffer> {
    let size = 0;
    for await (const chunk of req.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MAX_OBJECT_BYTES) throw new WikiError("TOO_LARGE", TOO_LARGE);
      yield chunk;
    }
  }
  try {
    await LfsStore.beside(wiki.objects).add(bounded(), oid);
  } catch (error) {
    throw hasCode(error, "BAD_ARGUMENT") ? new RequestError("BAD_REQUEST", errorMessage(error)) : error;
  }
  res.status(200).end();
}
