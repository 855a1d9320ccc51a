import { AccountError } from "./errors.ts";

/** Each role may do all that the ones before it may. */
export const ROLES = ["none", "read", "suggest", "write", "admin"] as const;

export type Role = (typeof ROLES)[number];

export function allows(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

export function highest(roles: readonly Role[]): Role {
  return roles.reduce((best, role) => (allows(role, best) ? role : best), "none");
}

export function parseRole(text: string): Role {
  const role = ROLES.find((candidate) => candidate === text);
  if (role) return role;
  throw new AccountError("BAD_INPUT", `“${text}” is not a role. The roles are: ${ROLES.join(", ")}.`);
}
