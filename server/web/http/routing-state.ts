import type { Response } from "express";
import { ROLES, type Role } from "../../accounts/roles.ts";

/** Someone whom the application around the wiki has signed in. */
export interface HostUser {
  /** The author of their commits. */
  readonly name: string;
  readonly email?: string;
  /** What their account is known by. It must be theirs alone, and last. By default, `email`, else `name`. */
  readonly id?: string;
  /** Their role on the first wiki, besides what is granted to them and their groups. */
  readonly role?: Role;
  readonly groups?: readonly string[];
}

/** What routing has found out about a request. It is not in `res.locals`, which an application around ours shares. */
export interface RoutingState {
  /** The path that every URL starts with: "" or, say, "/wiki". */
  base: string;
  /** The name in the URL; undefined for the first wiki. */
  wiki?: string;
  /** How a program is told of a failure. */
  machine?: "text" | "json";
  hostUser?: HostUser | null;
}

const contexts = new WeakMap<Response, RoutingState>();

export function routingState(res: Response): RoutingState {
  const context = contexts.get(res) ?? { base: "" };
  contexts.set(res, context);
  return context;
}

/** A mistake here would otherwise show as someone being let in, or kept out, for no reason. */
export function checkHostUser(user: HostUser | null | undefined): HostUser | null {
  if (!user) return null;
  const { name, role = "none", groups = [] } = user;
  if (typeof name === "string" && name && ROLES.includes(role) && Array.isArray(groups)) return user;
  throw new TypeError(
    `“user” must answer null, or { name, email?, id?, groups?, role?: ${ROLES.join(" | ")} }.`,
  );
}
