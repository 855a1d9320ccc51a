import { createHmac, timingSafeEqual } from "node:crypto";
import { hashOfSecret } from "../../accounts/secrets.ts";
import { WikiError } from "../../wiki/errors.ts";
import { RequestError } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";

const MAX_WEBHOOK_BYTES = 25 * 2 ** 20;

/** Starts a sync. The refusal is the same for a wrong secret and for a remote that does not exist. */
export async function POST(request: WebRequest): Promise<void> {
  const { req, res, site } = request;
  const remotes = await site.accounts.remotes.list(request.wikiName);
  const remote = remotes.find(({ name }) => name === request.param("id"));
  const isAuthentic = await provesSecret(req, remote?.secret ?? "");
  if (!isAuthentic || !remote) {
    throw new RequestError("FORBIDDEN", "The webhook's signature is not valid. Check its secret.");
  }
  void request.syncers.find((syncer) => syncer.remote.name === remote.name)?.run();
  res.status(202).json({ status: "syncing" });
}

/** GitHub and Gitea sign the body with the secret. GitLab sends the secret itself. */
async function provesSecret(req: WebRequest["req"], secret: string): Promise<boolean> {
  const signature = await signBody(req, secret);
  return (
    headerEquals(req.headers["x-hub-signature-256"], `sha256=${signature}`) ||
    headerEquals(req.headers["x-gitea-signature"], signature) ||
    headerEquals(req.headers["x-gitlab-token"], secret)
  );
}

async function signBody(body: AsyncIterable<Buffer>, secret: string): Promise<string> {
  const hmac = createHmac("sha256", secret);
  let bytes = 0;
  for await (const chunk of body) {
    bytes += chunk.length;
    if (bytes > MAX_WEBHOOK_BYTES) {
      throw new WikiError(
        "TOO_LARGE",
        "A webhook can be at most 25 MB. Have the host send only push events.",
      );
    }
    hmac.update(chunk);
  }
  return hmac.digest("hex");
}

/** Compares hashes, so that the time it takes gives away neither the secret nor its length. */
function headerEquals(header: string | string[] | undefined, expected: string): boolean {
  if (header === undefined) return false;
  return timingSafeEqual(Buffer.from(hashOfSecret(String(header))), Buffer.from(hashOfSecret(expected)));
}
