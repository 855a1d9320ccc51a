// The batch API of Git LFS. A client names objects, and is told for each where to download or upload it.
import { z } from "zod";
import {
  LFS_OBJECT_TOO_LARGE,
  type LfsState,
  lookUpLfsObjects,
  NO_SUCH_LFS_OBJECT,
} from "../../wiki/lfs/objects.ts";
import { checkOfferedOverGit } from "../../wiki/sync/serve-git.ts";
import { RequestError } from "../http/errors.ts";
import { checkAccess } from "../http/middleware/access.ts";
import { readJson } from "../http/middleware/json.ts";
import { isLocal } from "../http/middleware/network.ts";
import type { WebRequest } from "../http/request.ts";
import { LFS_JSON } from "../http/routes.ts";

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

/** What the response says about one object. With neither field, there is nothing to transfer. */
interface ObjectResponse {
  readonly actions?: Partial<Record<Operation, { href: string; header: Record<string, string> }>>;
  readonly error?: { code: number; message: string };
}

export async function POST(request: WebRequest): Promise<void> {
  const { wiki, may } = request;
  checkOfferedOverGit(wiki);
  const batch = BATCH.safeParse(await readJson(request, MAX_BATCH_BYTES)).data;
  if (!batch) {
    throw new RequestError(
      "BAD_REQUEST",
      "This address takes a Git LFS batch request, with basic transfers and SHA-256. Send one with git-lfs.",
    );
  }
  if (batch.operation === "upload") checkAccess(request, "write");
  const found = await lookUpLfsObjects(wiki, batch.objects, may);
  const objects = found.map(({ oid, size, state }) => ({
    oid,
    size,
    ...objectResponse(request, batch.operation, oid, state),
  }));
  request.forbidCaching().type(LFS_JSON).json({ transfer: "basic", objects, hash_algo: "sha256" });
}

function objectResponse(
  request: WebRequest,
  operation: Operation,
  oid: string,
  state: LfsState,
): ObjectResponse {
  if (state === "invalid") {
    return { error: { code: 422, message: "An object needs a SHA-256 in hex, and a size in bytes." } };
  }
  if (operation === "download") {
    if (state !== "present") return { error: { code: 404, message: NO_SUCH_LFS_OBJECT } };
    return transferAction(request, "download", oid);
  }
  if (state === "present") return {};
  if (state === "too-large") return { error: { code: 422, message: LFS_OBJECT_TOO_LARGE } };
  return transferAction(request, "upload", oid);
}

function transferAction(request: WebRequest, operation: Operation, oid: string): ObjectResponse {
  const { req, siteUrls, wikiName } = request;
  const { authorization, host } = req.headers;
  // The local user is recognised only at the local address, so they must not be sent to the public URL.
  const origin = isLocal(req) ? `${req.protocol}://${host}` : request.origin;
  const href = `${origin}${siteUrls.to("lfsObject", wikiName)}/${oid}`;
  // Without the batch's credentials, the client would send a large upload once just to have it refused.
  const header: Record<string, string> = authorization ? { Authorization: authorization } : {};
  return { actions: { [operation]: { href, header } } };
}
