/** Each role may do all that the ones before it may. */
export const ROLES = ["none", "read", "suggest", "write", "admin"] as const;

export type Role = (typeof ROLES)[number];

export function allows(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}
