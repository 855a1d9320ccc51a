import type { LinkKind } from "../../accounts/accounts.ts";
import { AccountError } from "../../accounts/errors.ts";
import { LIFETIMES } from "../../accounts/secrets.ts";
import type { User } from "../../accounts/users.ts";
import { WikiError } from "../../wiki/errors.ts";
import { DISABLED, SESSION_COOKIE } from "../http/credentials.ts";
import { RequestError } from "../http/errors.ts";
import { report } from "../http/middleware/failure.ts";
import { guessing } from "../http/middleware/rate-limits.ts";
import type { WebRequest } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { bareFrame } from "../layout/frame.ts";
import type { Notice } from "../layout/parts.ts";
import { sendSignIn } from "./sign-in-screen.ts";

export interface JoinScreen {
  readonly title: string;
  readonly lead: string;
  readonly notices: readonly Notice[];
  /** Null for a reset, which asks only for the password. */
  readonly profile: Readonly<Record<"username" | "displayName" | "email", string>> | null;
}

const JOIN_WORDS: Record<LinkKind, [title: string, lead: string]> = {
  setup: ["Create the first admin", "From then on everyone signs in, also at the server's own machine."],
  invitation: ["Create your account", "You have been invited. Your changes will bear this name and address."],
  reset: ["Choose a new password", "You will be signed out everywhere else."],
};

function checkSignsIn({ site }: WebRequest): void {
  if (site.hosted)
    throw new WikiError(
      "NOT_FOUND",
      "This wiki signs nobody in itself. Sign in to the application around it.",
    );
}

export function startSession(request: WebRequest, user: User): void {
  const { secrets } = request.site.accounts;
  const old = request.cookie(SESSION_COOKIE);
  if (old) secrets.spend(old);
  request.setCookie(SESSION_COOKIE, secrets.issue("session", user.name, {}), LIFETIMES.session ?? 0);
}

export function showSignIn(request: WebRequest): Promise<void> {
  checkSignsIn(request);
  return sendSignIn(request, request.query("next"), null, 200);
}

export async function signIn(request: WebRequest): Promise<void> {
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
    startSession(request, user);
    // A 307 makes the browser send the form on, with the text that it carries, to the save that was refused.
    request.redirect(request.urls.ownOrHome(next), request.field("content") === undefined ? 303 : 307);
  } catch (error) {
    const { status, message } = report(request, error);
    await sendSignIn(request, next, { kind: "error", text: message }, status);
  }
}

export function signOut(request: WebRequest): void {
  request.site.accounts.secrets.spend(request.cookie(SESSION_COOKIE) ?? "");
  request.setCookie(SESSION_COOKIE, "", 0);
  request.redirect(request.urls.home());
}

/** An invitation, a reset, or the link that creates the first admin. */
export async function showJoin(request: WebRequest, error?: unknown): Promise<void> {
  checkSignsIn(request);
  const kind = request.site.accounts.kindOfLink(request.param("id"));
  const [title, lead] = JOIN_WORDS[kind];
  const failure = error === undefined ? null : report(request, error);
  const typed = (name: string): string => request.field(name) ?? "";
  request.forbidCaching();
  const screen = {
    title,
    lead,
    notices: failure ? [{ kind: "error" as const, text: failure.message }] : [],
    profile:
      kind === "reset"
        ? null
        : { username: typed("username"), displayName: typed("displayName"), email: typed("email") },
  };
  await sendScreen(request, "join", bareFrame(request, title), screen, failure?.status);
}

export async function join(request: WebRequest): Promise<void> {
  checkSignsIn(request);
  const typed = (name: string): string => request.field(name)?.trim() ?? "";
  const { accounts, log } = request.site;
  const isFirst = !accounts.users.hasAny();
  try {
    const profile = { displayName: typed("displayName"), email: typed("email") };
    startSession(
      request,
      await accounts.redeem(request.param("id"), typed("username"), profile, request.field("password") ?? ""),
    );
  } catch (error) {
    if (error instanceof AccountError) return showJoin(request, error);
    throw error;
  }
  if (isFirst) log.info("The first account exists. The open local mode has ended.");
  request.redirect(isFirst ? request.urls.to("admin", "", { first: 1 }) : request.urls.home());
}
