import { LIFETIMES } from "../../accounts/secrets.ts";
import type { User } from "../../accounts/users.ts";
import { WikiError } from "../../wiki/errors.ts";
import { SESSION_COOKIE } from "../http/cookies.ts";
import type { WebRequest } from "../http/request.ts";

const SESSION_LIFETIME_MS = LIFETIMES.session ?? 0;

/** Throws NOT_FOUND where an application around the wiki signs people in. */
export function checkSignsIn({ site }: WebRequest): void {
  if (!site.hosted) return;
  throw new WikiError("NOT_FOUND", "This wiki signs nobody in itself. Sign in to the application around it.");
}

/** Signs this browser in as `user`, and ends the sign-in that it had before. */
export async function startSession(request: WebRequest, user: User): Promise<void> {
  const { secrets } = request.site.accounts;
  const old = request.cookie(SESSION_COOKIE);
  if (old) await secrets.spend(old);
  const secret = await secrets.issue("session", user.name, {});
  request.setCookie(SESSION_COOKIE, secret, SESSION_LIFETIME_MS);
}

/** A sign-in lasts as long as it is used. This extends it and its cookie, at most once a day. */
export async function extendSession(request: WebRequest): Promise<void> {
  if (request.actor.by !== "session") return;
  const { secrets } = request.site.accounts;
  const secret = request.cookie(SESSION_COOKIE) ?? "";
  const session = await secrets.find("session", secret);
  if (session && (await secrets.prolong(secret, session))) {
    request.setCookie(SESSION_COOKIE, secret, SESSION_LIFETIME_MS);
  }
}

export async function endSession(request: WebRequest): Promise<void> {
  await request.site.accounts.secrets.spend(request.cookie(SESSION_COOKIE) ?? "");
  request.setCookie(SESSION_COOKIE, "", 0);
}
