// The basic transfers of Git LFS: one object a request. The batch API gives clients these URLs.
import { addLfsObject, openLfsObject } from "../../wiki/lfs/objects.ts";
import { checkOfferedOverGit } from "../../wiki/sync/serve-git.ts";
import type { WebRequest } from "../http/request.ts";
import { sendStream } from "../http/send-file.ts";

export async function GET(request: WebRequest): Promise<void> {
  const { req, res, wiki, may, path: oid } = request;
  checkOfferedOverGit(wiki);
  const content = await openLfsObject(wiki, oid, may);
  request.forbidCaching().type("application/octet-stream").setHeader("Content-Length", content.size);
  if (req.method === "HEAD") res.end();
  else await sendStream(res, content.stream());
}

export async function PUT(request: WebRequest): Promise<void> {
  const { req, res, wiki, path: oid } = request;
  checkOfferedOverGit(wiki);
  // The connection stays open if the upload is refused half way, so that the client can be told why.
  const body = req.iterator({ destroyOnReturn: false });
  await addLfsObject(wiki, oid, body, Number(req.headers["content-length"] ?? 0));
  res.status(200).end();
}
