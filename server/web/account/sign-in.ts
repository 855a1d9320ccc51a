import { DISABLED } from "../../accounts/identify.ts";
import { RequestError, report } from "../http/errors.ts";
import { guessing } from "../http/middleware/rate-limits.ts";
import type { WebRequest } from "../http/request.ts";
import { checkSignsIn, startSession } from "./session.ts";
import { sendSignIn } from "./sign-in-screen.ts";

export function GET(request: WebRequest): Promise<void> {
  checkSignsIn(request);
  return sendSignIn(request, request.query("next"), null, 200);
}

export async function POST(request: WebRequest): Promise<void> {
  checkSignsIn(request);
  const name = request.field("username")?.trim() ?? "";
  const next = request.field("next") ?? request.query("next");
  try {
    const user = await guessing(request, name, () =>
      request.site.accounts.users.authenticate(name, request.field("password") ?? ""),
    );
    if (!user)
      throw new RequestError(
        "UNAUTHENTICATED",
        "That name and password don't go together. Try again, or ask an admin for a reset link.",
      );
    // Only someone who knows the password learns this.
    if (user.disabled) throw new RequestError("UNAUTHENTICATED", DISABLED);
    await startSession(request, user);
    // A 307 makes the browser send the form on, with the text that it carries, to the save that was refused.
    request.redirect(request.urls.ownOrHome(next), request.field("content") === undefined ? 303 : 307);
  } catch (error) {
    const { status, message } = report(request, error);
    await sendSignIn(request, next, { kind: "error", text: message }, status);
  }
}
