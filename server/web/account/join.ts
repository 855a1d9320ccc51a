import type { LinkKind } from "../../accounts/accounts.ts";
import { AccountError } from "../../accounts/errors.ts";
import { report } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { Notice } from "../layout/parts.ts";
import { sendBareScreen } from "../layout/screen.ts";
import { checkSignsIn, startSession } from "./session.ts";

interface JoinScreen {
  readonly title: string;
  readonly lead: string;
  readonly notices: readonly Notice[];
  /** Null for a reset, which asks only for the password. */
  readonly profile: Readonly<Record<"username" | "displayName" | "email", string>> | null;
}

const TEMPLATE = new Template<JoinScreen>("account/join");

const JOIN_WORDS: Record<LinkKind, [title: string, lead: string]> = {
  setup: ["Create the first admin", "From then on everyone signs in, also at the server's own machine."],
  invitation: ["Create your account", "You have been invited. Your changes will bear this name and address."],
  reset: ["Choose a new password", "You will be signed out everywhere else."],
};

/** An invitation, a reset, or the link that creates the first admin. */
async function showJoin(request: WebRequest, error?: unknown): Promise<void> {
  checkSignsIn(request);
  const kind = await request.site.accounts.kindOfLink(request.param("id"));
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
  await sendBareScreen(request, TEMPLATE, screen, { title, status: failure?.status });
}

export function GET(request: WebRequest): Promise<void> {
  return showJoin(request);
}

export async function POST(request: WebRequest): Promise<void> {
  checkSignsIn(request);
  const typed = (name: string): string => request.field(name)?.trim() ?? "";
  const { accounts, log } = request.site;
  const isFirst = !(await accounts.users.hasAny());
  try {
    const profile = { displayName: typed("displayName"), email: typed("email") };
    await startSession(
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
