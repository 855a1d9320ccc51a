// The server's side of Git LFS: the batch API, and basic transfers.
import { pipeline } from "node:stream/promises";
import { z } from "zod";
import { isOid, type Pointer } from "../../git/lfs/pointer.ts";
import { LfsStore } from "../../git/lfs/store.ts";
import { errorMessage, hasCode } from "../../support/errors.ts";
import { WikiError } from "../../wiki/errors.ts";
import { reachableOids } from "../../wiki/lfs/reachable.ts";
import { RequestError } from "../http/errors.ts";
import { checkAccess } from "../http/middleware/access.ts";
import { readJson } from "../http/middleware/json.ts";
import { isLocal } from "../http/middleware/network.ts";
import type { WebRequest } from "../http/request.ts";
import { LFS_JSON } from "../http/routes.ts";
import { checkOfferedOverGit } from "./smart-http.ts";

/** As for a push. */
const MAX_OBJECT_BYTES = 2 * 2 ** 30;
const TOO_LARGE = "A file in Git LFS can be at most 2 GB here. Split it, or keep it elsewhere.";
const NO_SUCH_OBJECT =
  "This wiki has no such Git LFS object. Whoever added the file can run “git lfs push --all origin”.";
const MAX_BATCH_BYTES = 2 ** 20;

const BATCH = z.object({
  operation: z.enum(["download", "upload"]),
  transfers: z
    .array(z.string())
    .refine((names) => names.includes("basic"))
    .nullish(),
  hash_algo: z.literal("sha256").nullish(),
  objects: z.array(z.object({ oid: z.string(), size: z.number() })),
});

type Operation = z.output<typeof BATCH>["operation"];

/** What the answer to a batch says about one object. With neither field, there is nothing to send. */
interface Verdict {
  readonly actions?: Partial<Record<Operation, { href: string; header: Record<string, string> }>>;
  readonly error?: { code: number; message: string };
}

/** As over git, only an admin gets what belongs to other branches. To anyone else it is not there. */
async function visibility({ role, wiki }: WebRequest): Promise<(oid: string) => boolean> {
  if (role === "admin") return () => true;
  const reachable = await reachableOids(wiki);
  return (oid) => reachable.has(oid);
}

/** The client is told to send the credentials that it sent for the batch, so that a large upload is not refused once first. */
function transferAction(request: WebRequest, operation: Operation, oid: string): Verdict {
  const { req, siteUrls, wikiName } = request;
  const { authorization, host } = req.headers;
  // Someone at the server's own machine is let in only there, whatever the public URL is.
  const origin = isLocal(req) ? `${req.protocol}://${host}` : request.origin;
  const href = `${origin}${siteUrls.to("lfsObject", wikiName)}/${oid}`;
  return {
    actions: { [operation]: { href, header: authorization ? { Authorization: authorization } : {} } },
  };
}

export async function answerBatch(request: WebRequest): Promise<void> {
  const { wiki } = request;
  checkOfferedOverGit(wiki);
  const batch = BATCH.safeParse(await readJson(request, MAX_BATCH_BYTES)).data;
  if (!batch)
    throw new RequestError(
      "BAD_REQUEST",
      "This address takes a Git LFS batch request, with basic transfers and SHA-256. Send one with git-lfs.",
    );
  if (batch.operation === "upload") checkAccess(request, "write");
  const store = LfsStore.beside(wiki.objects);
  const isVisible = await visibility(request);
  const judge = ({ oid, size }: Pointer): Verdict => {
    if (!isOid(oid) || !Number.isSafeInteger(size) || size < 0)
      return { error: { code: 422, message: "An object needs a SHA-256 in hex, and a size in bytes." } };
    const isHere = isVisible(oid) && store.size(oid) === size;
    if (batch.operation === "download")
      return isHere
        ? transferAction(request, "download", oid)
        : { error: { code: 404, message: NO_SUCH_OBJECT } };
    if (isHere) return {};
    return size > MAX_OBJECT_BYTES
      ? { error: { code: 422, message: TOO_LARGE } }
      : transferAction(request, "upload", oid);
  };
  const objects = batch.objects.map((pointer) => ({ ...pointer, ...judge(pointer) }));
  request.forbidCaching().type(LFS_JSON).json({ transfer: "basic", objects, hash_algo: "sha256" });
}

export async function sendObject(request: WebRequest): Promise<void> {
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

export async function receiveObject(request: WebRequest): Promise<void> {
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

/** git-lfs asks before each push, and takes a 404 to mean that it need not ask again. */
export function refuseLocks(): void {
  throw new WikiError(
    "NOT_FOUND",
    "This wiki does not offer Git LFS file locks. Push without locking the file.",
  );
}
