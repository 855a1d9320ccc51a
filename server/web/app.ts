import express, { type Express, type RequestHandler, type Router } from "express";
import type { Site } from "../site/site.ts";
import { WikiError } from "../wiki/errors.ts";
import { CONTROLLERS } from "./controllers/index.ts";
import { RequestError } from "./errors.ts";
import { checkAccess, checkSameOrigin } from "./middleware/access.ts";
import { showFailure } from "./middleware/failure.ts";
import { readForm } from "./middleware/forms.ts";
import { securityHeaders } from "./middleware/security-headers.ts";
import { allowStrayPercent } from "./middleware/stray-percent.ts";
import { METHODS, type Method, type Need, ROUTES, type Route, type RouteName } from "./routes.ts";
import { type Controller, Visit } from "./visit.ts";

export function buildApp(site: Site): Express {
  const app = express().disable("x-powered-by").disable("etag").enable("case sensitive routing");
  app.use(securityHeaders(), allowStrayPercent);
  app.use(site.basePath || "/", buildRouter(site));
  app.use((req, res) => {
    if (req.path !== "/") throw new WikiError("NOT_FOUND", `This wiki is at ${site.basePath}/.`);
    res.redirect(`${site.basePath}/`);
  });
  app.use(showFailure(site));
  return app;
}

function buildRouter(site: Site): RequestHandler {
  const newRouter = (): Router => express.Router({ caseSensitive: true, strict: true });
  const routers = { site: newRouter(), wiki: newRouter(), page: newRouter() };
  const form = readForm(site.settings.maxPageSize);
  for (const [name, route] of Object.entries(ROUTES) as [RouteName, Route][]) {
    const controllers: Partial<Record<Method, Controller>> = CONTROLLERS[name];
    const matched = routers[name === "page" ? "page" : route.site ? "site" : "wiki"].route(route.path);
    for (const method of METHODS) {
      const [need, controller] = [route[method], controllers[method]];
      // The form is read before anything is checked, so that a refusal can show its text again.
      const reading = method === "GET" || route.machine ? [] : [form];
      if (need && controller)
        matched[method.toLowerCase() as Lowercase<Method>](
          ...reading,
          dispatch(site, route, need, controller),
        );
    }
    matched.all(form, (req, res) => {
      res.setHeader("Allow", Object.keys(controllers).join(", "));
      throw new RequestError("METHOD_NOT_ALLOWED", `This address does not take ${req.method} requests.`);
    });
  }
  const ofWiki = newRouter().use(routers.wiki, routers.page);
  const ofSite = newRouter().use(routers.site, ofWiki);

  return (req, res, next) => {
    const [prefix, name] = /^\/(?:~|%7e)([\w-]+)(?=[/?]|$)/i.exec(req.url) ?? [];
    if (prefix) {
      res.locals.wiki = name;
      req.url = req.url.slice(prefix.length).replace(/^\/?/, "/");
    }
    if (req.url.startsWith("/-/git/") && !prefix) res.locals.wiki = /^\/-\/git\/([\w-]*)/.exec(req.url)?.[1];
    // A page, which most requests are for, need not be tried against every other route first.
    const router = !req.url.startsWith("/-/") ? routers.page : prefix ? ofWiki : ofSite;
    router(req, res, next);
  };
}

function dispatch(site: Site, route: Route, need: Need, controller: Controller): RequestHandler {
  return (req, res) => {
    site.refresh();
    res.locals.machine = route.machine;
    const visit = new Visit(site, req, res);
    if (req.method !== "GET" && req.method !== "HEAD") checkSameOrigin(visit);
    checkAccess(visit, need);
    return controller(visit);
  };
}
