import type { WebRequest } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { bareFrame } from "../layout/frame.ts";
import type { Notice } from "../layout/parts.ts";

export interface SignInScreen {
  readonly action: string;
  readonly next: string;
  readonly username: string;
  readonly notices: readonly Notice[];
  /** The text of a save that was refused for want of a sign-in, and the rest of its form. */
  readonly text: string | null;
  readonly carried: readonly (readonly [name: string, value: string])[];
}

const OWN_FIELDS = ["username", "password", "next", "content"];

export function sendSignIn(
  request: WebRequest,
  next: string | undefined,
  notice: Notice | null,
  status: number,
): Promise<void> {
  const urls = request.siteUrls;
  const text = request.field("content") ?? null;
  const names = text === null ? [] : Object.keys(request.form).filter((name) => !OWN_FIELDS.includes(name));
  const screen = {
    action: urls.to("signIn"),
    next: urls.ownOrHome(next),
    username: request.field("username") ?? request.field("as") ?? "",
    notices: notice ? [notice] : [],
    text,
    carried: names.map((name) => [name, request.field(name) ?? ""] as const),
  };
  request.forbidCaching();
  return sendScreen(request, "sign-in", bareFrame(request, "Sign in"), screen, status);
}
