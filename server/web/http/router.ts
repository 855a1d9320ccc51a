import express, { type Request, type RequestHandler, type Router } from "express";
import type { Site } from "../../site/site.ts";
import { dispatch } from "./dispatch.ts";
import { RequestError } from "./errors.ts";
import { readForm } from "./middleware/forms.ts";
import { METHODS, type Method, ROUTES, type Route, type RouteName } from "./routes.ts";
import { routingState } from "./routing-state.ts";

/** `/~team` at the start of a URL, also with the tilde escaped. */
const WIKI_PREFIX = /^\/(?:~|%7e)([\w-]+)(?=[/?]|$)/i;
/** Git's URLs name their wiki in another way: `/-/git/team.git`. */
const GIT_PREFIX = /^\/-\/git\/([\w-]*)/;

/** Makes Express routes from the route table. They see URLs without the base path. */
export function buildRouter(site: Site): RequestHandler {
  const siteRoutes = newRouter();
  const wikiRoutes = newRouter();
  const pageRoute = newRouter();
  const form = readForm(site.settings.maxPageSize);
  for (const name of Object.keys(ROUTES) as RouteName[]) {
    const route: Route = ROUTES[name];
    if (name === "page") addRoute(pageRoute, site, name, form);
    else addRoute(route.site ? siteRoutes : wikiRoutes, site, name, form);
  }
  const underWiki = newRouter().use(wikiRoutes, pageRoute);
  const atTop = newRouter().use(siteRoutes, underWiki);

  return (req, res, next) => {
    const routing = routingState(res);
    const prefixedWiki = removeWikiPrefix(req);
    routing.wiki = prefixedWiki ?? GIT_PREFIX.exec(req.url)?.[1];
    if (req.url.startsWith("/-/api/")) routing.machine = "json";

    // Most requests are for a page, and need not be tried against every other route first.
    if (!req.url.startsWith("/-/")) pageRoute(req, res, next);
    else if (prefixedWiki) underWiki(req, res, next);
    else atTop(req, res, next);
  };
}

function newRouter(): Router {
  return express.Router({ caseSensitive: true, strict: true });
}

/** Turns `/~team/Page` into `/Page`, and returns "team". Returns undefined if the URL has no such prefix. */
function removeWikiPrefix(req: Request): string | undefined {
  const [prefix, name] = WIKI_PREFIX.exec(req.url) ?? [];
  if (prefix) req.url = req.url.slice(prefix.length).replace(/^\/?/, "/");
  return name;
}

function addRoute(router: Router, site: Site, name: RouteName, form: RequestHandler): void {
  const route: Route = ROUTES[name];
  const methods = METHODS.filter((method) => route[method]);
  const matched = router.route(route.path);
  for (const method of methods) {
    const verb = method.toLowerCase() as Lowercase<Method>;
    // The form is read before anything is checked, so that a refusal can show its text again.
    if (method !== "GET" && !route.machine) matched[verb](form);
    matched[verb]((req, res) => dispatch(site, name, method, req, res));
  }
  matched.all(form, (req, res) => {
    const allowed = methods.join(", ");
    res.setHeader("Allow", allowed);
    throw new RequestError(
      "METHOD_NOT_ALLOWED",
      `This address does not take ${req.method} requests. Send one of: ${allowed}.`,
    );
  });
}
