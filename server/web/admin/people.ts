import { AccountError } from "../../accounts/errors.ts";
import { hashPassword } from "../../accounts/passwords.ts";
import { parseRole } from "../../accounts/roles.ts";
import type { WebRequest } from "../http/request.ts";
import type { Actions } from "../layout/actions.ts";
import type { Notice } from "../layout/parts.ts";

/** The next request of an admin who changed their own link would come from another account, with no way back. */
function checkNotOwnLink({ actor }: WebRequest, proxyName: string | null): void {
  if (actor.by !== "proxy" || proxyName === null || actor.user?.proxyName !== proxyName) return;
  throw new AccountError(
    "BAD_INPUT",
    'You are signed in through this link. Ask another admin to change it, or use "barewiki user link".',
  );
}

/** The forms under Admin, People. */
export function peopleActions(request: WebRequest): Actions {
  const { site, urls } = request;
  const { users, proxy, secrets, wikis } = site.accounts;
  const issuer = request.actor.user?.name;
  const showLink = (text: string, secret: string): Notice => ({
    kind: "info",
    text,
    secret: request.origin + urls.to("join", secret),
  });
  return {
    first: () => request.redirect(urls.to("join", secrets.issue("setup", null, {}))),
    invite(field) {
      const secret = secrets.issue("invitation", null, {
        wiki: wikis.get(field("wiki")).name,
        role: parseRole(field("role")),
        issuer,
      });
      return showLink("Send this link to one person. It works once, within seven days.", secret);
    },
    uninvite: (field) => secrets.revoke("invitation", null, field("id")),
    async addUser(field) {
      const password = request.field("password");
      users.add(
        field("username"),
        { displayName: field("displayName"), email: field("email") },
        password ? await hashPassword(password) : null,
      );
    },
    reset: (field) =>
      showLink(
        `Send this link to ${field("user")}. It works once, within a day.`,
        secrets.issue("reset", users.getEnabled(field("user")).name, { issuer }),
      ),
    promote: (field) => users.update(field("user"), { admin: true }),
    demote: (field) => users.update(field("user"), { admin: false }),
    disable: (field) => users.disable(field("user")),
    enable: (field) => users.enable(field("user")),
    revoke: (field) => secrets.revoke("token", users.get(field("user")).name, field("id")),
    link(field) {
      checkNotOwnLink(request, field("proxyName"));
      const former = proxy.link(field("user"), field("proxyName"));
      if (!former) return;
      const text = `Linked. Until now they had the account ${former.name}, which keeps its grants and tokens until you remove it.`;
      return { kind: "info", text };
    },
    unlink(field) {
      checkNotOwnLink(request, users.get(field("user")).proxyName);
      proxy.unlink(field("user"));
    },
    removeUser: (field) => users.remove(field("user")),
  };
}
