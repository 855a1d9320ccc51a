import { LIFETIMES } from "../../accounts/secrets.ts";
import type { User } from "../../accounts/user.ts";
import { WikiError } from "../../wiki/errors.ts";
import { SESSION_COOKIE } from "../http/cookies.ts";
import { RequestError } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";

/** Throws NOT_FOUND where an application around the wiki signs people in. */
export function checkSignsIn({ site }: WebRequest): void {
  if (!site.hosted) return;
  throw new WikiError("NOT_FOUND", "This wiki signs nobody in itself. Sign in to the application around it.");
}

/** Signs this browser in as `user`, and ends the sign-in that it had before. */
export async function startSession(request: WebRequest, user: User): Promise<void> {
  const { accounts } = request.site;
  const secret = await accounts.startSession(user);
  if (secret === null) {
    throw new RequestError("UNAUTHENTICATED", "This account was changed a moment ago. Sign in again.");
  }
  const old = request.cookie(SESSION_COOKIE);
  if (old) await accounts.secrets.spend(old);
  request.setCookie(SESSION_COOKIE, secret, LIFETIMES.session);
}

/** A sign-in lasts as long as it is used. This extends it and its cookie, at most once a day. */
export async function extendSession(request: WebRequest): Promise<void> {
  if (request.actor.by !== "session") return;
  const { secrets } = request.site.accounts;
  const secret = request.cookie(SESSION_COOKIE) ?? "";
  const session = await secrets.find("session", secret);
  if (session && (await secrets.prolong(secret, session))) {
    request.setCookie(SESSION_COOKIE, secret, LIFETIMES.session);
  }
}

export async function endSession(request: WebRequest): Promise<void> {
  await request.site.accounts.secrets.spend(request.cookie(SESSION_COOKIE) ?? "");
  request.setCookie(SESSION_COOKIE, "", 0);
}
