import { ROLES, type Role } from "./roles.ts";

/** Someone whom the application around the wiki has signed in. */
export interface HostUser {
  /** The author of their commits. */
  readonly name: string;
  readonly email?: string;
  /** What their account is known by. It must be theirs alone, and never change. By default, `email`, else `name`. */
  readonly id?: string;
  /** Their role on the first wiki, besides what is granted to them and their groups. */
  readonly role?: Role;
  readonly groups?: readonly string[];
}

/** Throws for a malformed user. The mistake would otherwise show as someone being let in, or kept out, for no reason. */
export function checkHostUser(user: HostUser | null | undefined): HostUser | null {
  if (!user) return null;
  const { name, role = "none", groups = [] } = user;
  const hasName = typeof name === "string" && name !== "";
  if (hasName && ROLES.includes(role) && Array.isArray(groups)) return user;
  throw new TypeError(
    `“user” must return null, or { name, email?, id?, groups?, role?: ${ROLES.join(" | ")} }.`,
  );
}
