import { baseName } from "../../git/paths.ts";
import { CodedError } from "../../support/errors.ts";
import { HtmlResponse } from "../http/html-response.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { WebView } from "../http/web-view.ts";
import { buildFrame, type Frame, type FrameOptions, menuFrame, siteFrame } from "./frame.ts";
import { readViewer, viewerOutsideWiki, viewerWithoutAlerts } from "./viewer.ts";

export interface ScreenOptions extends FrameOptions {
  /** The version of the wiki that the navigation shows. */
  readonly view: WebView;
  readonly status?: number;
}

export type BareScreenOptions = Pick<ScreenOptions, "title" | "width" | "status">;

const LAYOUT = new Template<Frame & { readonly screen: string; readonly body: string }>("layout/layout");

/** Sends a screen of a wiki, inside the layout. */
export async function sendScreen<Model extends object>(
  request: WebRequest,
  template: Template<Model>,
  model: NoInfer<Model>,
  options: ScreenOptions,
): Promise<void> {
  const viewer = await readViewer(request);
  const frame = await buildFrame(request.site, viewer, options.view, options);
  const response = await renderScreen(template, model, frame, options.status);
  await response.send(request.req, request.res);
}

/** Sends a screen without navigation. It works even if the actor may not read the wiki, or the wiki is broken. */
export async function sendBareScreen<Model extends object>(
  request: WebRequest,
  template: Template<Model>,
  model: NoInfer<Model>,
  { title, width = "text", status }: BareScreenOptions,
): Promise<void> {
  const frame = { ...bareFrame(request, title), width };
  const response = await renderScreen(template, model, frame, status);
  await response.send(request.req, request.res);
}

export function bareFrame(request: WebRequest, title: string): Frame {
  const view = findReadableView(request);
  if (view) return menuFrame(request.site, viewerWithoutAlerts(request), view, title);
  return siteFrame(request.site, viewerOutsideWiki(request), request.urls, title);
}

export function renderScreen<Model extends object>(
  template: Template<Model>,
  model: NoInfer<Model>,
  frame: Frame,
  status = 200,
): Promise<HtmlResponse> {
  return HtmlResponse.of(renderDocument(template, model, frame), status, frame.inlineStyles);
}

export function renderDocument<Model extends object>(
  template: Template<Model>,
  model: NoInfer<Model>,
  frame: Frame,
): string {
  return LAYOUT.render({ ...frame, screen: baseName(template.path), body: template.render(model) });
}

/** Returns null if the actor may not read the wiki, or if its repository can't be read. */
function findReadableView(request: WebRequest): WebView | null {
  try {
    return request.may.read ? request.current() : null;
  } catch (error) {
    const isSystemError = error instanceof Error && "errno" in error;
    if (error instanceof CodedError || isSystemError) return null;
    throw error;
  }
}
