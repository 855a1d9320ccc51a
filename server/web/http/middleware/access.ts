import { allows } from "../../../accounts/roles.ts";
import { WikiError } from "../../../wiki/errors.ts";
import { isSiteAdmin } from "../credentials.ts";
import { noSuchWiki, RequestError } from "../errors.ts";
import type { WebRequest } from "../request.ts";
import type { Need } from "../routes.ts";
import { isOurHost } from "./network.ts";

function meets({ actor, role }: WebRequest, need: Need): boolean {
  if (need === "site-admin") return isSiteAdmin(actor);
  if (need === "signed-in") return actor.user !== null && actor.maxRole === "admin";
  return allows(role, need);
}

function refusal({ site, actor, role, isFirstWiki }: WebRequest, need: Need): Error {
  if (actor.refusal) return actor.refusal;
  if (actor.by === "anonymous" && !site.isOpenLocally)
    return new RequestError("UNAUTHENTICATED", "Sign in to go on.");
  const aboutWiki = need !== "site-admin" && need !== "signed-in";
  if (aboutWiki && role === "none" && !isFirstWiki) return noSuchWiki();
  if (actor.by === "local")
    return new RequestError("FORBIDDEN", "This server has no accounts yet. Create the first under Admin.");
  if (actor.by === "anonymous") {
    const [what, flag] = role === "none" ? ["read", "read"] : ["change", "write"];
    const remedy = `They can create accounts, or open it to everyone with “--anonymous ${flag}”.`;
    return new RequestError(
      "FORBIDDEN",
      `Only the person at the server's own machine may ${what} this wiki. ${remedy}`,
    );
  }
  if (actor.maxRole === "read" && need !== "read")
    return new RequestError("FORBIDDEN", "This token is read-only. Make another for changes.");
  return new RequestError(
    "FORBIDDEN",
    aboutWiki
      ? `This needs the role “${need}” on this wiki. Ask an admin for it.`
      : "Only an admin of the server may do this. Ask one of them.",
  );
}

/** The one place where a route's role is checked. */
export function checkAccess(request: WebRequest, need: Need): void {
  if (!meets(request, need)) throw refusal(request, need);
  // A form begun under a name must not be saved under none, even where visitors may write.
  if (request.field("as") && need !== "none" && !request.actor.user)
    throw new RequestError("UNAUTHENTICATED", "Sign in to go on.");
  const reason = need === "write" || need === "suggest" ? request.wiki.readOnlyReason : null;
  if (reason) throw new WikiError("READ_ONLY", reason);
}

/**
 * Refuses a form that another site made the browser send. The browser's own headers say so, which is why forms
 * need no token that could expire under a long edit. A request with neither header is not from a browser.
 */
export function checkSameOrigin({ req, site }: WebRequest): void {
  const { origin, host, "sec-fetch-site": fetchSite } = req.headers;
  if (!isOurHost(site.settings, req)) {
    throw new RequestError(
      "FORBIDDEN",
      `Nothing was changed, because the server does not know the address “${host}” as its own. Whoever runs it can say so with --url.`,
    );
  }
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
