import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { Notice } from "../layout/parts.ts";
import { sendBareScreen } from "../layout/screen.ts";

interface SignInScreen {
  readonly action: string;
  readonly next: string;
  readonly username: string;
  readonly notices: readonly Notice[];
  /** The text of a save that was refused because nobody was signed in, and the other fields of its form. */
  readonly text: string | null;
  readonly carried: readonly (readonly [name: string, value: string])[];
}

const TEMPLATE = new Template<SignInScreen>("account/sign-in");

const OWN_FIELDS = ["username", "password", "next", "content"];

export function sendSignIn(
  request: WebRequest,
  next: string | undefined,
  notice: Notice | null,
  status: number,
): Promise<void> {
  const urls = request.siteUrls;
  const text = request.field("content") ?? null;
  const screen = {
    action: urls.to("signIn"),
    next: urls.ownOrHome(next),
    username: request.field("username") ?? request.field("as") ?? "",
    notices: notice ? [notice] : [],
    text,
    carried: text === null ? [] : otherFields(request),
  };
  request.forbidCaching();
  return sendBareScreen(request, TEMPLATE, screen, { title: "Sign in", status });
}

/** For a request that needs a sign-in. A form's text is carried along on the screen, and is saved by signing in. */
export async function askToSignIn(request: WebRequest): Promise<void> {
  const next = request.req.originalUrl;
  if (request.onlyReads) return request.redirect(request.siteUrls.to("signIn", "", { next }));
  const hasText = request.field("content") !== undefined;
  const text = hasText
    ? "Not saved yet: you are no longer signed in. Your text is below, and signing in will save it."
    : "Nothing was changed, because you are not signed in.";
  await sendSignIn(request, next, { kind: "warning", text }, 401);
}

function otherFields(request: WebRequest): SignInScreen["carried"] {
  const names = Object.keys(request.form).filter((name) => !OWN_FIELDS.includes(name));
  return names.map((name) => [name, request.field(name) ?? ""]);
}
