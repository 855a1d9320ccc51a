import { join } from "node:path";
import { pipeline } from "node:stream/promises";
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

export function checkOfferedOverGit({ subdir }: Wiki): void {
  if (!subdir) return;
  throw new WikiError(
    "NOT_FOUND",
    "This wiki is one folder of a larger repository, so it is not offered over git. Clone that repository from where it is kept.",
  );
}

async function answer(request: WebRequest, service: Service): Promise<void> {
  const { req, res, wiki, may, actor, site } = request;
  checkOfferedOverGit(wiki);
  // Each by name: another wiki may keep its own in the same repository.
  const suggestions =
    may.seeAllSuggestions && !may.seeOtherBranches ? wiki.suggestions.list().slice(0, MAX_SUGGESTIONS) : [];
  const { status, headers, body } = await answerGit(wiki.branch, {
    service,
    body: req.method === "POST" ? req : null,
    encoding: req.headers["content-encoding"] ?? "",
    user: actor.user?.name ?? actor.by,
    sees: may.seeOtherBranches ? "everything" : suggestions.map(({ id }) => SUGGESTION_REFS + id),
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
export function GET(request: WebRequest): Promise<void> {
  const service = request.query("service");
  if (service === "git-receive-pack") checkAccess(request, "write");
  else if (service !== "git-upload-pack")
    throw new RequestError("BAD_REQUEST", "This address is for git. Give it to “git clone”.");
  return answer(request, service);
}

export function POST(request: WebRequest): Promise<void> {
  return answer(request, request.routing.route === "gitPush" ? "git-receive-pack" : "git-upload-pack");
}
