import { AccountError } from "../../accounts/errors.ts";
import { parseLifetime } from "../../accounts/lifetime.ts";
import { hashPassword } from "../../accounts/passwords.ts";
import { mayCreateToken } from "../../accounts/policy.ts";
import type { User } from "../../accounts/users.ts";
import { guessing } from "../http/middleware/rate-limits.ts";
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

function showAccount(request: WebRequest, notices: Notice[] = [], status = 200): Promise<void> {
  const user = request.actor.user as User;
  const tokens = request.site.accounts.secrets.list("token", user.name);
  request.forbidCaching();
  const screen = {
    notices,
    user,
    isOwn: request.actor.by !== "proxy",
    tokens: tokens.map(tokenModel),
    lifetimes: TOKEN_LIFETIMES,
  };
  return sendBareScreen(request, TEMPLATE, screen, { title: "Your account", status });
}

export function GET(request: WebRequest): Promise<void> {
  return showAccount(request);
}

export function POST(request: WebRequest): Promise<void> {
  const { users, secrets } = request.site.accounts;
  const user = request.actor.user as User;
  const actions: Actions = {
    profile: (field) => users.update(user.name, { displayName: field("displayName"), email: field("email") }),
    async password() {
      const confirmed = await guessing(request, user.name, () =>
        users.authenticate(user.name, request.field("current") ?? ""),
      );
      if (!confirmed)
        throw new AccountError(
          "BAD_INPUT",
          "Your current password is another one. Type it again, or ask an admin for a reset link.",
        );
      users.setPassword(user.name, await hashPassword(request.field("password") ?? ""));
      await startSession(request, user);
      return { kind: "info", text: "Your password is changed, and you are signed out everywhere else." };
    },
    token(field) {
      if (!mayCreateToken(request.actor))
        throw new AccountError("BAD_INPUT", "A token can't make another. Sign in first.");
      const detail = { label: field("label").slice(0, 100) || "Token", readOnly: Boolean(field("readOnly")) };
      const secret = secrets.issue("token", user.name, detail, parseLifetime(field("expires") || "never"));
      return { kind: "info", text: "Copy the token now. It won't be shown again.", secret };
    },
    revoke: (field) => secrets.revoke("token", user.name, field("id")),
  };
  return runAction(request, actions, request.urls.to("account"), showAccount);
}
