import type { ErrorRequestHandler } from "express";
import { unknownActor } from "../../../accounts/identify.ts";
import type { Site } from "../../../site/site.ts";
import { askToSignIn } from "../../account/sign-in-screen.ts";
import { sendErrorScreen } from "../../layout/error-screen.ts";
import { type Explanation, report } from "../errors.ts";
import { WebRequest } from "../request.ts";
import { LFS_JSON } from "../routes.ts";

/** The last resort for any failure. It reads nothing from the wiki that could fail again. */
export function showFailure(site: Site): ErrorRequestHandler {
  return async (error: unknown, req, res, _next) => {
    if (req.socket.destroyed) return;
    const explanation = report({ site, req }, error);
    if (res.headersSent) {
      res.destroy();
      return;
    }
    // If the site database is what failed, the screen must still give back the text that was typed.
    const request = await WebRequest.identify(site, req, res).catch(
      () => new WebRequest(site, req, res, unknownActor(site)),
    );
    if (request.routing.machine || request.wantsJson) tellProgram(request, explanation);
    else await tellPerson(request, explanation);
  };
}

function tellProgram(request: WebRequest, { status, code, message }: Explanation): void {
  const { req, res } = request;
  const { machine } = request.routing;
  res.status(status);
  if (machine && status === 401) {
    const challenge = machine === "json" ? "Bearer" : 'Basic realm="Your user name and an access token"';
    res.setHeader("WWW-Authenticate", challenge);
  }
  // git-lfs shows a message only if it comes in this form.
  if (machine === "text" && req.path.includes(".git/info/lfs/")) res.type(LFS_JSON).json({ message });
  else if (machine === "json" || request.wantsJson) res.json({ error: { code, message } });
  else res.type("text").send(`${message}\n`);
}

async function tellPerson(request: WebRequest, explanation: Explanation): Promise<void> {
  const { actor, site, wikis, req } = request;
  if (explanation.code === "UNAUTHENTICATED" && actor.by === "anonymous" && !site.hosted) {
    return askToSignIn(request);
  }
  // Someone who may not read the wiki at the top of the site is led to one that they may read.
  const isAtClosedTop = req.originalUrl === request.siteUrls.home() && !wikis.find(request.wikiName);
  const [readable] = isAtClosedTop ? wikis.list() : [];
  if (readable) return request.redirect(wikis.urls(readable).home(), 302);
  return sendErrorScreen(request, explanation);
}
