import { join } from "node:path";
import type { Service } from "../../remote/http-backend.ts";
import { serveGit } from "../../wiki/sync/serve-git.ts";
import { RequestError } from "../http/errors.ts";
import { checkAccess } from "../http/middleware/access.ts";
import type { WebRequest } from "../http/request.ts";
import { sendStream } from "../http/send-file.ts";

/** Lists the refs. Git asks for this first, for a fetch and for a push alike. */
export async function GET(request: WebRequest): Promise<void> {
  const service = request.query("service");
  if (service !== "git-upload-pack" && service !== "git-receive-pack") {
    throw new RequestError("BAD_REQUEST", "This address is for git. Give it to “git clone”.");
  }
  if (service === "git-receive-pack") checkAccess(request, "write");
  await passToGit(request, service);
}

/** Sends a pack for a fetch, or receives one from a push. */
export function POST(request: WebRequest): Promise<void> {
  const isPush = request.routing.route === "gitPush";
  return passToGit(request, isPush ? "git-receive-pack" : "git-upload-pack");
}

async function passToGit(request: WebRequest, service: Service): Promise<void> {
  const { req, res, wiki, may, actor, site, signal } = request;
  const gitRequest = {
    service,
    body: req.method === "POST" ? req : null,
    encoding: req.headers["content-encoding"] ?? "",
    user: actor.user?.name ?? actor.by,
    hooks: join(site.paths.data, "cache", "hooks"),
    signal,
  };
  const { status, headers, body } = await serveGit(wiki, gitRequest, may);
  res.status(status);
  for (const [name, value] of headers) res.setHeader(name, value);
  await sendStream(res, body);
}
