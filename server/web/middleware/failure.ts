import type { ErrorRequestHandler } from "express";
import type { Site } from "../../site/site.ts";
import { type Explanation, explain } from "../errors.ts";
import { bareFrame } from "../models/frame.ts";
import { sendScreen } from "../screens.ts";
import { Visit } from "../visit.ts";

export interface ErrorScreen extends Explanation {
  /** What the person had typed, if the request carried a page's text. */
  readonly text: string | null;
  readonly homeHref: string | null;
}

/** Explains a failure, and logs it if it is the server's own. */
export function report({ site, req }: Visit, error: unknown): Explanation {
  const explanation = explain(error);
  if (explanation.status >= 500)
    site.log.error({ err: error, method: req.method, path: req.path }, "A request failed");
  return explanation;
}

/** The last resort for any failure. It reads nothing from the wiki that could fail again. */
export function showFailure(site: Site): ErrorRequestHandler {
  return async (error: unknown, req, res, _next) => {
    if (req.socket.destroyed) return;
    const visit = new Visit(site, req, res);
    const explanation = report(visit, error);
    if (res.headersSent) return void res.destroy();
    const { status, code, message } = explanation;
    if (visit.wantsJson) return void res.status(status).json({ error: { code, message } });
    const frame = bareFrame(visit, explanation.title);
    const screen = {
      ...explanation,
      text: visit.field("content") ?? null,
      homeHref: frame.menu && frame.homeHref,
    };
    await sendScreen(visit, "error", frame, screen, status);
  };
}
