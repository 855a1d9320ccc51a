import type { Role } from "./roles.ts";

export interface User {
  /** Random, so that a later account of the same name is not taken for this one. */
  readonly id: string;
  readonly name: string;
  /** With `email`, the author of their commits. */
  readonly displayName: string;
  readonly email: string;
  /** An admin of the server, and so of every wiki. */
  readonly admin: boolean;
  /** True if nothing lets them in: no password, token, proxy or application. */
  readonly disabled: boolean;
  /** Changes whenever their password is set, and tells nothing about it. Null if they have no password. */
  readonly passwordStamp: string | null;
  /** What the proxy calls the person whom it lets into this account. Null if the account is not linked. */
  readonly proxyName: string | null;
  /** Why the proxy's user of the same name would get this account (see `ProxyAccounts`). Null if they would not. */
  readonly awaitsProxy: "unused" | "upgraded" | null;
  /** The groups that an admin has put them in. */
  readonly joinedGroups: readonly string[];
  /** `joinedGroups`, and the groups that a proxy or an application gives them. */
  readonly groups: readonly string[];
  /** The role on the first wiki that an application around the wiki gives them. */
  readonly givenRole: Role | null;
}
