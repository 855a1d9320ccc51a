import { createHmac, timingSafeEqual } from "node:crypto";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { hashOfSecret } from "../../accounts/secrets.ts";
import { answerGit, type Service } from "../../remote/http-backend.ts";
import { hasCode } from "../../support/errors.ts";
import { WikiError } from "../../wiki/errors.ts";
import { SUGGESTION_REFS } from "../../wiki/suggestions/record.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import { RequestError } from "../http/errors.ts";
import { checkAccess } from "../http/middleware/access.ts";
import type { WebRequest } from "../http/request.ts";

/** The newest. Each is a rule in git's environment, whose size is limited. */
const MAX_SUGGESTIONS = 1000;
const MAX_WEBHOOK_BYTES = 25 * 2 ** 20;

export function checkOfferedOverGit({ subdir }: Wiki): void {
  if (!subdir) return;
  throw new WikiError(
    "NOT_FOUND",
    "This wiki is one folder of a larger repository, so it is not offered over git. Clone that repository from where it is kept.",
  );
}

async function answer(request: WebRequest, service: Service): Promise<void> {
  const { req, res, wiki, role, actor, site } = request;
  checkOfferedOverGit(wiki);
  // Each by name: another wiki may keep its own in the same repository.
  const suggestions = role === "write" ? wiki.suggestions.list().slice(0, MAX_SUGGESTIONS) : [];
  const { status, headers, body } = await answerGit(wiki.branch, {
    service,
    body: req.method === "POST" ? req : null,
    encoding: req.headers["content-encoding"] ?? "",
    user: actor.user?.name ?? actor.by,
    sees: role === "admin" ? "everything" : suggestions.map(({ id }) => SUGGESTION_REFS + id),
    hooks: join(site.paths.data, "cache", "hooks"),
    signal: request.signal,
  });
  res.status(status);
  for (const [name, value] of headers) res.setHeader(name, value);
  await pipeline(body, res).catch((error: unknown) => {
    if (!hasCode(error, "ERR_STREAM_PREMATURE_CLOSE")) throw error;
  });
}

/** Git asks this first, for a fetch and for a push alike. */
export function advertiseRefs(request: WebRequest): Promise<void> {
  const service = request.query("service");
  if (service === "git-receive-pack") checkAccess(request, "write");
  else if (service !== "git-upload-pack")
    throw new RequestError("BAD_REQUEST", "This address is for git. Give it to “git clone”.");
  return answer(request, service);
}

export const sendPack = (request: WebRequest): Promise<void> => answer(request, "git-upload-pack");
export const receivePack = (request: WebRequest): Promise<void> => answer(request, "git-receive-pack");

/** GitHub and Gitea sign the body; GitLab sends the secret itself. Every refusal is the same, whatever exists. */
export async function receiveWebhook(request: WebRequest): Promise<void> {
  const { req, res, site } = request;
  const remote = site.accounts.remotes
    .list(request.wikiName)
    .find(({ name }) => name === request.param("id"));
  const signature = createHmac("sha256", remote?.secret ?? "");
  let bytes = 0;
  for await (const chunk of req as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_WEBHOOK_BYTES)
      throw new WikiError(
        "TOO_LARGE",
        "A webhook can be at most 25 MB. Have the host send only push events.",
      );
    signature.update(chunk);
  }
  const digest = signature.digest("hex");
  const proofs = {
    "x-hub-signature-256": `sha256=${digest}`,
    "x-gitea-signature": digest,
    "x-gitlab-token": remote?.secret,
  };
  const holds = ([header, expected]: [string, unknown]): boolean =>
    header in req.headers &&
    timingSafeEqual(
      Buffer.from(hashOfSecret(String(req.headers[header]))),
      Buffer.from(hashOfSecret(String(expected))),
    );
  if (!Object.entries(proofs).some(holds) || !remote)
    throw new RequestError("FORBIDDEN", "The webhook's signature is not valid. Check its secret.");
  void request.syncers.find((syncer) => syncer.remote.name === remote.name)?.run();
  res.status(202).json({ status: "syncing" });
}
