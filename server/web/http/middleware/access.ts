import type { IncomingMessage } from "node:http";
import { checkNeed, checkTakesChanges, mustSignIn, type Need } from "../../../accounts/policy.ts";
import { RequestError } from "../errors.ts";
import type { WebRequest } from "../request.ts";
import { isOurHost } from "./network.ts";

/** The one place where a route's role is checked. */
export function checkAccess(request: WebRequest, need: Need): void {
  const { actor, wikiName, routing, site } = request;
  checkNeed(actor, need, {
    wikiName,
    isFirstWiki: routing.wiki === undefined,
    isOpenLocally: site.isOpenLocally,
  });
  // The field `as` names who opened the form. Their text must not be saved as a visitor's, even where visitors may write.
  if (request.field("as") && need !== "none" && !actor.user) throw mustSignIn();
  checkTakesChanges(need, () => request.wiki.readOnlyReason);
}

/**
 * Refuses a form that another site made the browser send. The browser's own headers say so, which is why forms
 * need no token that could expire during a long edit.
 */
export function checkSameOrigin({ req, site }: WebRequest): void {
  if (!isOurHost(site.settings, req)) {
    throw new RequestError(
      "FORBIDDEN",
      `Nothing was changed, because the server does not know the address “${req.headers.host}” as its own. Whoever runs it can say so with --url.`,
    );
  }
  if (isFromOtherSite(req, site.settings.url)) {
    throw new RequestError(
      "FORBIDDEN",
      "This form was sent from another site, so nothing was changed. Open the wiki itself and make the change there.",
    );
  }
}

function isFromOtherSite({ headers }: IncomingMessage, publicUrl = ""): boolean {
  const fetchSite = headers["sec-fetch-site"];
  if (fetchSite) return fetchSite !== "same-origin" && fetchSite !== "none";
  // A request with neither header is not from a browser.
  if (!headers.origin) return false;
  const sender = URL.parse(headers.origin);
  if (!sender) return true;
  return sender.host !== headers.host?.toLowerCase() && sender.origin !== URL.parse(publicUrl)?.origin;
}
