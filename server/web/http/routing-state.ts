import type { Response } from "express";
import type { HostUser } from "../../accounts/host-user.ts";
import type { RouteName } from "./routes.ts";

/** What routing has found out about a request so far. */
export interface RoutingState {
  /** The path that every URL starts with: "" or, say, "/wiki". */
  base: string;
  /** The wiki's name in the URL. Undefined for the first wiki, which has none there. */
  wiki?: string;
  /** Undefined until a route has matched. */
  route?: RouteName;
  /** Set if a program makes the request. It is the form in which that program is told of a failure. */
  machine?: "text" | "json";
  hostUser?: HostUser | null;
}

// It is not kept in `res.locals`, because an application around ours shares that.
const states = new WeakMap<Response, RoutingState>();

export function routingState(res: Response): RoutingState {
  let state = states.get(res);
  if (!state) {
    state = { base: "" };
    states.set(res, state);
  }
  return state;
}
