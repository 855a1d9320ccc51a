import { z } from "zod";
import { isOid, type Pointer } from "../../git/lfs/pointer.ts";
import { LfsStore } from "../../git/lfs/store.ts";
import { RequestError } from "../http/errors.ts";
import { checkAccess } from "../http/middleware/access.ts";
import { readJson } from "../http/middleware/json.ts";
import { isLocal } from "../http/middleware/network.ts";
import type { WebRequest } from "../http/request.ts";
import { LFS_JSON } from "../http/routes.ts";
import { MAX_OBJECT_BYTES, NO_SUCH_OBJECT, TOO_LARGE, visibility } from "./lfs.ts";
import { checkOfferedOverGit } from "./smart-http.ts";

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

export async function POST(request: WebRequest): Promise<void> {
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
