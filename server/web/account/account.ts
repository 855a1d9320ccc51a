import { AccountError } from "../../accounts/errors.ts";
import { parseLifetime } from "../../accounts/lifetime.ts";
import { hashPassword } from "../../accounts/passwords.ts";
import { mayCreateToken } from "../../accounts/policy.ts";
import type { User } from "../../accounts/user.ts";
import { limitGuesses } from "../http/middleware/rate-limits.ts";
import type { WebRequest } from "../http/request.ts";
import { Template } from "../http/templates.ts";
import { type Actions, runAction } from "../layout/actions.ts";
import type { Choice } from "../layout/choices.ts";
import type { Notice } from "../layout/parts.ts";
import { sendBareScreen } from "../layout/screen.ts";
import { startSession } from "./session.ts";
import { TOKEN_LIFETIMES, type TokenModel, tokenModel } from "./tokens.ts";

interface AccountScreen {
  readonly notices: readonly Notice[];
  readonly user: User;
  /** False where a proxy signs people in, and so owns their name and password. */
  readonly isOwn: boolean;
  readonly tokens: readonly TokenModel[];
  readonly lifetimes: readonly Choice[];
}

const TEMPLATE = new Template<AccountScreen>("account/account");

export function GET(request: WebRequest): Promise<void> {
  return showAccount(request);
}

export function POST(request: WebRequest): Promise<void> {
  const { users, secrets } = request.site.accounts;
  const { name } = signedInUser(request);
  const actions: Actions = {
    profile: (field) => users.update(name, { displayName: field("displayName"), email: field("email") }),
    password: () => changePassword(request),
    token: (field) => createToken(request, field),
    revoke: (field) => secrets.revoke("token", name, field("id")),
  };
  return runAction(request, actions, request.urls.to("account"), showAccount);
}

async function showAccount(request: WebRequest, notices: Notice[] = [], status = 200): Promise<void> {
  const user = signedInUser(request);
  const tokens = await request.site.accounts.secrets.list("token", user.name);
  const screen = {
    notices,
    user,
    isOwn: request.actor.by !== "proxy",
    tokens: tokens.map(tokenModel),
    lifetimes: TOKEN_LIFETIMES,
  };
  request.forbidCaching();
  await sendBareScreen(request, TEMPLATE, screen, { title: "Your account", status });
}

async function changePassword(request: WebRequest): Promise<Notice> {
  const { users } = request.site.accounts;
  const { name } = signedInUser(request);
  const oldPassword = request.field("current") ?? "";
  const confirmed = await limitGuesses(request, name, () => users.authenticate(name, oldPassword));
  if (!confirmed) {
    throw new AccountError(
      "BAD_INPUT",
      "Your current password is another one. Type it again, or ask an admin for a reset link.",
    );
  }
  const hash = await hashPassword(request.field("password") ?? "");
  const changedUser = await users.setPassword(name, hash);
  await startSession(request, changedUser);
  return { kind: "info", text: "Your password is changed, and you are signed out everywhere else." };
}

async function createToken(request: WebRequest, field: (name: string) => string): Promise<Notice> {
  if (!mayCreateToken(request.actor)) {
    throw new AccountError("BAD_INPUT", "A token can't make another. Sign in first.");
  }
  const { name } = signedInUser(request);
  const detail = { label: field("label").slice(0, 100) || "Token", readOnly: Boolean(field("readOnly")) };
  const lifetime = parseLifetime(field("expires") || "never");
  const secret = await request.site.accounts.secrets.issue("token", name, detail, lifetime);
  return { kind: "info", text: "Copy the token now. It won't be shown again.", secret };
}

/** The route lets in only those who are signed in. */
function signedInUser({ actor }: WebRequest): User {
  return actor.user as User;
}
