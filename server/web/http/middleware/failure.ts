import type { ErrorRequestHandler } from "express";
import type { Site } from "../../../site/site.ts";
import { sendSignIn } from "../../account/sign-in-screen.ts";
import { bareFrame } from "../../layout/frame.ts";
import { type Explanation, explain } from "../errors.ts";
import { WebRequest } from "../request.ts";
import { LFS_JSON } from "../routes.ts";
import { sendScreen } from "../templates.ts";

export interface ErrorScreen extends Explanation {
  /** What the person had typed, if the request carried a page's text. */
  readonly text: string | null;
  readonly homeHref: string | null;
}

/** Explains a failure, and logs it if it is the server's own. */
export function report({ site, req }: WebRequest, error: unknown): Explanation {
  const explanation = explain(error);
  if (explanation.status >= 500)
    site.log.error(
      { err: error, method: req.method, path: req.path.replace(/(\/join\/).*/, "$1…") },
      "A request failed",
    );
  return explanation;
}

/** A form's text rides along on the sign-in screen, and is saved by signing in. */
async function askToSignIn(request: WebRequest): Promise<void> {
  const { req, siteUrls } = request;
  if (req.method === "GET" || req.method === "HEAD")
    return request.redirect(siteUrls.to("signIn", "", { next: req.originalUrl }));
  const hasText = request.field("content") !== undefined;
  const text = hasText
    ? "Not saved yet: you are no longer signed in. Your text is below, and signing in will save it."
    : "Nothing was changed, because you are not signed in.";
  await sendSignIn(request, req.originalUrl, { kind: "warning", text }, 401);
}

/** The last resort for any failure. It reads nothing from the wiki that could fail again. */
export function showFailure(site: Site): ErrorRequestHandler {
  return async (error: unknown, req, res, _next) => {
    if (req.socket.destroyed) return;
    const request = new WebRequest(site, req, res);
    const explanation = report(request, error);
    if (res.headersSent) return void res.destroy();
    const { status, code, message } = explanation;
    const { machine } = request.context;
    if (machine && status === 401)
      res.setHeader(
        "WWW-Authenticate",
        machine === "json" ? "Bearer" : 'Basic realm="Your user name and an access token"',
      );
    // git-lfs shows a message only if it comes in this form.
    if (machine === "text" && req.path.includes(".git/info/lfs/"))
      return void res.status(status).type(LFS_JSON).json({ message });
    if (machine === "json" || request.wantsJson)
      return void res.status(status).json({ error: { code, message } });
    if (machine) return void res.status(status).type("text").send(`${message}\n`);
    if (code === "UNAUTHENTICATED" && request.actor.by === "anonymous" && !site.hosted)
      return askToSignIn(request);
    const [elsewhere] =
      request.role === "none" && req.originalUrl === request.siteUrls.home() ? request.readable : [];
    if (elsewhere) return request.redirect(request.urlsFor(elsewhere).home(), 302);
    const frame = bareFrame(request, explanation.title);
    const screen = {
      ...explanation,
      text: request.field("content") ?? null,
      homeHref: frame.menu && frame.homeHref,
    };
    await sendScreen(request, "error", frame, screen, status);
  };
}
