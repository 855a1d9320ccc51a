import { THEME_COOKIE, YEAR_MS } from "../http/cookies.ts";
import type { WebRequest } from "../http/request.ts";

/** The switch between light and dark, for a browser without scripts. */
export function POST(request: WebRequest): void {
  const theme = request.field("theme") === "dark" ? "dark" : "light";
  request.setCookie(THEME_COOKIE, theme, YEAR_MS);
  request.redirect(request.urls.ownOrHome(request.field("back")));
}
