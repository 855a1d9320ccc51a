import type { Request, Response } from "express";
import type { Site } from "../../site/site.ts";
import { isHttps } from "./middleware/network.ts";
import { routingState } from "./routing-state.ts";

export const YEAR_MS = 365 * 86_400_000;

export function readCookie(req: Request, name: string): string | undefined {
  const pairs = req.headers.cookie?.split(/; */) ?? [];
  return pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** For the whole site. A lifetime of 0 removes it. */
export function setCookie(
  site: Site,
  req: Request,
  res: Response,
  name: string,
  value: string,
  maxAge: number,
  httpOnly = true,
): void {
  res.cookie(name, value, {
    path: routingState(res).base || "/",
    maxAge,
    httpOnly,
    sameSite: "lax",
    secure: isHttps(site.settings, req),
  });
}
