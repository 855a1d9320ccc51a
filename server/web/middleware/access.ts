import { allows, type Role } from "../../accounts/roles.ts";
import { WikiError } from "../../wiki/errors.ts";
import { RequestError } from "../errors.ts";
import type { Visit } from "../visit.ts";

/** The one place where a route's role is checked. */
export function checkAccess({ viewer, wiki }: Visit, needed: Role): void {
  if (!allows(viewer.role, needed)) {
    const [what, flag] = allows(viewer.role, "read") ? ["change", "write"] : ["read", "read"];
    throw new RequestError(
      "FORBIDDEN",
      `Only the person at the server's own machine may ${what} this wiki. They can open it to others with “--anonymous ${flag}”.`,
    );
  }
  const reason = needed === "write" ? wiki.readOnlyReason : null;
  if (reason) throw new WikiError("READ_ONLY", reason);
}

/**
 * Refuses a form that another site made the browser send. The browser's own headers say so, which is why forms
 * need no token that could expire under a long edit. A request with neither header is not from a browser.
 */
export function checkSameOrigin({ req, site }: Visit): void {
  const { origin, host, "sec-fetch-site": fetchSite } = req.headers;
  const isOurs = (from: URL | null): boolean =>
    from !== null &&
    (from.host === host?.toLowerCase() || from.origin === URL.parse(site.settings.url ?? "")?.origin);
  if (fetchSite ? fetchSite === "same-origin" || fetchSite === "none" : !origin || isOurs(URL.parse(origin)))
    return;
  throw new RequestError(
    "FORBIDDEN",
    "This form was sent from another site, so nothing was changed. Open the wiki itself and make the change there.",
  );
}
