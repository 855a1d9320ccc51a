import type { Explanation } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { bareFrame, renderScreen } from "./screen.ts";

interface ErrorScreen extends Explanation {
  /** What the person had typed, if the request carried a page's text. */
  readonly text: string | null;
  /** Null if they can't read the wiki. */
  readonly homeHref: string | null;
}

const TEMPLATE = new Template<ErrorScreen>("layout/error");

export async function sendErrorScreen(request: WebRequest, explanation: Explanation): Promise<void> {
  const frame = bareFrame(request, explanation.title);
  const screen = {
    ...explanation,
    text: request.field("content") ?? null,
    homeHref: frame.menu ? frame.homeHref : null,
  };
  const response = await renderScreen(TEMPLATE, screen, frame, explanation.status);
  await response.send(request.req, request.res);
}
