import type { LinkKind } from "../../accounts/accounts.ts";
import { AccountError } from "../../accounts/errors.ts";
import { LIFETIMES } from "../../accounts/secrets.ts";
import type { User } from "../../accounts/users.ts";
import { WikiError } from "../../wiki/errors.ts";
import { RequestError } from "../http/errors.ts";
import { report } from "../http/middleware/failure.ts";
import { DISABLED, SESSION_COOKIE } from "../http/middleware/identity.ts";
import { guessing } from "../http/middleware/rate-limits.ts";
import type { Visit } from "../http/request.ts";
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

function checkSignsIn({ site }: Visit): void {
  if (site.hosted)
    throw new WikiError(
      "NOT_FOUND",
      "This wiki signs nobody in itself. Sign in to the application around it.",
    );
}

export function startSession(visit: Visit, user: User): void {
  const { secrets } = visit.site.accounts;
  const old = visit.cookie(SESSION_COOKIE);
  if (old) secrets.spend(old);
  visit.setCookie(SESSION_COOKIE, secrets.issue("session", user.name, {}), LIFETIMES.session ?? 0);
}

export function showSignIn(visit: Visit): Promise<void> {
  checkSignsIn(visit);
  return sendSignIn(visit, visit.query("next"), null, 200);
}

export async function signIn(visit: Visit): Promise<void> {
  checkSignsIn(visit);
  const name = visit.field("username")?.trim() ?? "";
  const next = visit.field("next") ?? visit.query("next");
  try {
    const user = await guessing(visit, name, () =>
      visit.site.accounts.users.authenticate(name, visit.field("password") ?? ""),
    );
    if (!user)
      throw new RequestError(
        "UNAUTHENTICATED",
        "That name and password don't go together. Try again, or ask an admin for a reset link.",
      );
    // Only someone who knows the password learns this.
    if (user.disabled) throw new RequestError("UNAUTHENTICATED", DISABLED);
    startSession(visit, user);
    // A 307 makes the browser send the form on, with the text that it carries, to the save that was refused.
    visit.redirect(visit.urls.ownOrHome(next), visit.field("content") === undefined ? 303 : 307);
  } catch (error) {
    const { status, message } = report(visit, error);
    await sendSignIn(visit, next, { kind: "error", text: message }, status);
  }
}

export function signOut(visit: Visit): void {
  visit.site.accounts.secrets.spend(visit.cookie(SESSION_COOKIE) ?? "");
  visit.setCookie(SESSION_COOKIE, "", 0);
  visit.redirect(visit.urls.home());
}

/** An invitation, a reset, or the link that creates the first admin. */
export async function showJoin(visit: Visit, error?: unknown): Promise<void> {
  checkSignsIn(visit);
  const kind = visit.site.accounts.kindOfLink(visit.param("id"));
  const [title, lead] = JOIN_WORDS[kind];
  const failure = error === undefined ? null : report(visit, error);
  const typed = (name: string): string => visit.field(name) ?? "";
  visit.forbidCaching();
  const screen = {
    title,
    lead,
    notices: failure ? [{ kind: "error" as const, text: failure.message }] : [],
    profile:
      kind === "reset"
        ? null
        : { username: typed("username"), displayName: typed("displayName"), email: typed("email") },
  };
  await sendScreen(visit, "join", bareFrame(visit, title), screen, failure?.status);
}

export async function join(visit: Visit): Promise<void> {
  checkSignsIn(visit);
  const typed = (name: string): string => visit.field(name)?.trim() ?? "";
  const { accounts, log } = visit.site;
  const isFirst = !accounts.users.any;
  try {
    const profile = { displayName: typed("displayName"), email: typed("email") };
    startSession(
      visit,
      await accounts.redeem(visit.param("id"), typed("username"), profile, visit.field("password") ?? ""),
    );
  } catch (error) {
    if (error instanceof AccountError) return showJoin(visit, error);
    throw error;
  }
  if (isFirst) log.info("The first account exists. The open local mode has ended.");
  visit.redirect(isFirst ? visit.urls.to("admin", "", { first: 1 }) : visit.urls.home());
}
