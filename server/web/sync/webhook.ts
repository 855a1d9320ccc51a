import { createHmac, timingSafeEqual } from "node:crypto";
import { hashOfSecret } from "../../accounts/secrets.ts";
import { WikiError } from "../../wiki/errors.ts";
import { RequestError } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";

const MAX_WEBHOOK_BYTES = 25 * 2 ** 20;

/** GitHub and Gitea sign the body; GitLab sends the secret itself. Every refusal is the same, whatever exists. */
export async function POST(request: WebRequest): Promise<void> {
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
