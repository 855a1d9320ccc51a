// Admin, People: what the section shows, and its forms.
import type { Accounts } from "../../accounts/accounts.ts";
import { AccountError } from "../../accounts/errors.ts";
import { nameKey } from "../../accounts/name-key.ts";
import { hashPassword } from "../../accounts/passwords.ts";
import { parseRole, type Role } from "../../accounts/roles.ts";
import type { User } from "../../accounts/user.ts";
import { type TokenModel, tokenModel } from "../account/tokens.ts";
import type { WebRequest } from "../http/request.ts";
import type { Actions } from "../layout/actions.ts";
import { type DateModel, dateModel, type Notice } from "../layout/parts.ts";

export interface UserModel extends User {
  readonly tokens: readonly TokenModel[];
}

export interface InvitationModel {
  readonly id: string;
  readonly wiki: string;
  readonly role: Role;
  readonly issuer?: string;
  readonly expires: DateModel;
}

type Field = (name: string) => string;

export async function listUsers({ users, secrets }: Accounts): Promise<UserModel[]> {
  const tokensByUser = new Map<string, TokenModel[]>();
  for (const token of await secrets.listAll("token")) {
    const key = nameKey(token.user ?? "");
    const earlier = tokensByUser.get(key) ?? [];
    tokensByUser.set(key, [...earlier, tokenModel(token)]);
  }
  const all = await users.list();
  return all.map((user) => ({ ...user, tokens: tokensByUser.get(nameKey(user.name)) ?? [] }));
}

export async function listInvitations({ secrets }: Accounts): Promise<InvitationModel[]> {
  const invitations = await secrets.list("invitation", null);
  return invitations.map(({ id, detail, expires }) => ({
    id,
    ...detail,
    expires: dateModel(new Date(expires ?? 0)),
  }));
}

export function peopleActions(request: WebRequest): Actions {
  const { accounts } = request.site;
  const { users, secrets } = accounts;
  return {
    first: () => startFirstAdmin(request),
    invite: (field) => invite(request, field),
    uninvite: (field) => secrets.revoke("invitation", null, field("id")),
    addUser: (field) => addUser(request, field),
    reset: (field) => makeResetLink(request, field("user")),
    promote: (field) => users.update(field("user"), { admin: true }),
    demote: (field) => users.update(field("user"), { admin: false }),
    disable: (field) => users.disable(field("user")),
    enable: (field) => users.enable(field("user")),
    revoke: (field) => revokeToken(accounts, field("user"), field("id")),
    link: (field) => link(request, field("user"), field("proxyName")),
    unlink: (field) => unlink(request, field("user")),
    removeUser: (field) => users.remove(field("user")),
  };
}

async function startFirstAdmin(request: WebRequest): Promise<void> {
  const secret = await request.site.accounts.secrets.issue("setup", null, {});
  request.redirect(request.urls.to("join", secret));
}

async function invite(request: WebRequest, field: Field): Promise<Notice> {
  const { wikis, secrets } = request.site.accounts;
  const wiki = await wikis.get(field("wiki"));
  const detail = { wiki: wiki.name, role: parseRole(field("role")), issuer: request.actor.user?.name };
  const secret = await secrets.issue("invitation", null, detail);
  return linkNotice(request, "Send this link to one person. It works once, within seven days.", secret);
}

async function addUser(request: WebRequest, field: Field): Promise<void> {
  const password = request.field("password");
  const hash = password ? await hashPassword(password) : null;
  const profile = { displayName: field("displayName"), email: field("email") };
  await request.site.accounts.users.add(field("username"), profile, hash);
}

async function makeResetLink(request: WebRequest, name: string): Promise<Notice> {
  const { users, secrets } = request.site.accounts;
  const user = await users.getEnabled(name);
  const secret = await secrets.issue("reset", user.name, { issuer: request.actor.user?.name });
  return linkNotice(request, `Send this link to ${name}. It works once, within a day.`, secret);
}

function linkNotice(request: WebRequest, text: string, secret: string): Notice {
  return { kind: "info", text, secret: request.origin + request.urls.to("join", secret) };
}

async function revokeToken({ users, secrets }: Accounts, name: string, id: string): Promise<void> {
  const user = await users.get(name);
  await secrets.revoke("token", user.name, id);
}

async function link(request: WebRequest, name: string, proxyName: string): Promise<Notice | null> {
  checkNotOwnLink(request, proxyName);
  const former = await request.site.accounts.proxy.link(name, proxyName);
  if (!former) return null;
  const text = `Linked. Until now they had the account ${former.name}, which keeps its grants and tokens until you remove it.`;
  return { kind: "info", text };
}

async function unlink(request: WebRequest, name: string): Promise<void> {
  const { users, proxy } = request.site.accounts;
  const user = await users.get(name);
  checkNotOwnLink(request, user.proxyName);
  await proxy.unlink(user.name);
}

/** An admin who changed their own link would be in another account at their next request, and could not undo it. */
function checkNotOwnLink({ actor }: WebRequest, proxyName: string | null): void {
  const isOwn = actor.by === "proxy" && proxyName !== null && proxyName === actor.user?.proxyName;
  if (!isOwn) return;
  throw new AccountError(
    "BAD_INPUT",
    'You are signed in through this link. Ask another admin to change it, or use "barewiki user link".',
  );
}
