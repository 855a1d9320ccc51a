import type { LinkKind } from "../../accounts/accounts.ts";
import { AccountError } from "../../accounts/errors.ts";
import { report } from "../http/errors.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import type { Notice } from "../layout/parts.ts";
import { sendBareScreen } from "../layout/screen.ts";
import { checkSignsIn, startSession } from "./session.ts";

// The screen behind a one-time link: an invitation, a reset, or the link that creates the first admin.

interface JoinScreen {
  readonly title: string;
  readonly lead: string;
  readonly notices: readonly Notice[];
  /** Null for a reset, which asks only for the password. */
  readonly profile: Readonly<Record<"username" | "displayName" | "email", string>> | null;
}

const TEMPLATE = new Template<JoinScreen>("account/join");

const WORDING: Record<LinkKind, Pick<JoinScreen, "title" | "lead">> = {
  setup: {
    title: "Create the first admin",
    lead: "From then on everyone signs in, also at the server's own machine.",
  },
  invitation: {
    title: "Create your account",
    lead: "You have been invited. Your changes will bear this name and address.",
  },
  reset: { title: "Choose a new password", lead: "You will be signed out everywhere else." },
};

export function GET(request: WebRequest): Promise<void> {
  checkSignsIn(request);
  return showJoin(request, [], 200);
}

export async function POST(request: WebRequest): Promise<void> {
  checkSignsIn(request);
  const { accounts, log } = request.site;
  const typed = (name: string): string => request.field(name)?.trim() ?? "";
  const profile = { displayName: typed("displayName"), email: typed("email") };
  const password = request.field("password") ?? "";
  const isFirst = !(await accounts.users.hasAny());
  try {
    const user = await accounts.redeem(request.param("id"), typed("username"), profile, password);
    await startSession(request, user);
  } catch (error) {
    if (!(error instanceof AccountError)) throw error;
    const { status, message } = report(request, error);
    return showJoin(request, [{ kind: "error", text: message }], status);
  }
  if (isFirst) log.info("The first account exists. The open local mode has ended.");
  request.redirect(isFirst ? request.urls.to("admin", "", { first: 1 }) : request.urls.home());
}

/** Throws NOT_FOUND if the link has been used, or has expired. */
async function showJoin(request: WebRequest, notices: Notice[], status: number): Promise<void> {
  const kind = await request.site.accounts.kindOfLink(request.param("id"));
  const typed = (name: string): string => request.field(name) ?? "";
  const profile = { username: typed("username"), displayName: typed("displayName"), email: typed("email") };
  const screen = { ...WORDING[kind], notices, profile: kind === "reset" ? null : profile };
  request.forbidCaching();
  await sendBareScreen(request, TEMPLATE, screen, { title: screen.title, status });
}
