import { DISABLED } from "../../accounts/identify.ts";
import type { User } from "../../accounts/user.ts";
import { RequestError, report } from "../http/errors.ts";
import { limitGuesses } from "../http/middleware/rate-limits.ts";
import type { WebRequest } from "../http/request.ts";
import { checkSignsIn, startSession } from "./session.ts";
import { sendSignIn } from "./sign-in-screen.ts";

export function GET(request: WebRequest): Promise<void> {
  checkSignsIn(request);
  return sendSignIn(request, request.query("next"), null, 200);
}

export async function POST(request: WebRequest): Promise<void> {
  checkSignsIn(request);
  const next = request.field("next") ?? request.query("next");
  try {
    await startSession(request, await authenticate(request));
    // A 307 makes the browser send the form on, with the text that it carries, to the save that was refused.
    const carriesText = request.field("content") !== undefined;
    request.redirect(request.urls.ownOrHome(next), carriesText ? 307 : 303);
  } catch (error) {
    const { status, message } = report(request, error);
    await sendSignIn(request, next, { kind: "error", text: message }, status);
  }
}

/** Returns the user whose name and password the form holds. Throws if there is none, or if they are disabled. */
async function authenticate(request: WebRequest): Promise<User> {
  const { users } = request.site.accounts;
  const name = request.field("username")?.trim() ?? "";
  const password = request.field("password") ?? "";
  const user = await limitGuesses(request, name, () => users.authenticate(name, password));
  if (!user) {
    throw new RequestError(
      "UNAUTHENTICATED",
      "That name and password don't go together. Try again, or ask an admin for a reset link.",
    );
  }
  // Only someone who knows the password learns this.
  if (user.disabled) throw new RequestError("UNAUTHENTICATED", DISABLED);
  return user;
}
