import { AccountError } from "../../accounts/errors.ts";
import { parseLifetime } from "../../accounts/lifetime.ts";
import { hashPassword } from "../../accounts/passwords.ts";
import type { User } from "../../accounts/users.ts";
import { guessing } from "../http/middleware/rate-limits.ts";
import type { Visit } from "../http/request.ts";
import { sendScreen } from "../http/templates.ts";
import { type Actions, runAction } from "../layout/actions.ts";
import type { Choice } from "../layout/choices.ts";
import { bareFrame } from "../layout/frame.ts";
import type { Notice } from "../layout/parts.ts";
import { startSession } from "./sign-in.ts";
import { TOKEN_LIFETIMES, type TokenModel, tokenModel } from "./tokens.ts";

export interface AccountScreen {
  readonly notices: readonly Notice[];
  readonly user: User;
  /** False where a proxy signs people in, and so owns their name and password. */
  readonly isOwn: boolean;
  readonly tokens: readonly TokenModel[];
  readonly lifetimes: readonly Choice[];
}

export function showAccount(visit: Visit, notices: Notice[] = [], status = 200): Promise<void> {
  const user = visit.viewer.user as User;
  const tokens = visit.site.accounts.secrets.list("token", user.name);
  visit.forbidCaching();
  const screen = {
    notices,
    user,
    isOwn: visit.viewer.by !== "proxy",
    tokens: tokens.map(tokenModel),
    lifetimes: TOKEN_LIFETIMES,
  };
  return sendScreen(visit, "account", bareFrame(visit, "Your account"), screen, status);
}

export function changeAccount(visit: Visit): Promise<void> {
  const { users, secrets } = visit.site.accounts;
  const user = visit.viewer.user as User;
  const actions: Actions = {
    profile: (field) => users.update(user.name, { displayName: field("displayName"), email: field("email") }),
    async password() {
      const confirmed = await guessing(visit, user.name, () =>
        users.authenticate(user.name, visit.field("current") ?? ""),
      );
      if (!confirmed)
        throw new AccountError(
          "BAD_INPUT",
          "Your current password is another one. Type it again, or ask an admin for a reset link.",
        );
      users.setPassword(user.name, await hashPassword(visit.field("password") ?? ""));
      startSession(visit, user);
      return { kind: "info", text: "Your password is changed, and you are signed out everywhere else." };
    },
    token(field) {
      // Or revoking a leaked token would not be the end of it.
      if (visit.viewer.by === "token")
        throw new AccountError("BAD_INPUT", "A token can't make another. Sign in first.");
      const detail = { label: field("label").slice(0, 100) || "Token", readOnly: Boolean(field("readOnly")) };
      const secret = secrets.issue("token", user.name, detail, parseLifetime(field("expires") || "never"));
      return { kind: "info", text: "Copy the token now. It won't be shown again.", secret };
    },
    revoke: (field) => secrets.revoke("token", user.name, field("id")),
  };
  return runAction(visit, actions, visit.urls.to("account"), showAccount);
}
