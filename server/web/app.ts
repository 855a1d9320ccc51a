import express, { type Express, type RequestHandler, type Router } from "express";
import type { Role } from "../accounts/roles.ts";
import type { Site } from "../site/site.ts";
import { WikiError } from "../wiki/errors.ts";
import { CONTROLLERS } from "./controllers/index.ts";
import { RequestError } from "./errors.ts";
import { checkAccess, checkSameOrigin } from "./middleware/access.ts";
import { showFailure } from "./middleware/failure.ts";
import { readForm } from "./middleware/forms.ts";
import { securityHeaders } from "./middleware/security-headers.ts";
import { allowStrayPercent } from "./middleware/stray-percent.ts";
import { type Method, ROUTES, type Route, type RouteName } from "./routes.ts";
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
  const [own, pages] = [newRouter(), newRouter()];
  const form = readForm(site.wiki.limits);
  for (const [name, route] of Object.entries(ROUTES) as [RouteName, Route][]) {
    const controllers: Partial<Record<Method, Controller>> = CONTROLLERS[name];
    const matched = (name === "page" ? pages : own).route(route.path);
    if (route.GET && controllers.GET) matched.get(dispatch(site, route.GET, controllers.GET));
    // The form is read before anything is checked, so that a refusal can show its text again.
    if (route.POST && controllers.POST) matched.post(form, dispatch(site, route.POST, controllers.POST));
    matched.all(form, (req, res) => {
      res.setHeader("Allow", Object.keys(controllers).join(", "));
      throw new RequestError("METHOD_NOT_ALLOWED", `This address does not take ${req.method} requests.`);
    });
  }
  // A page, which most requests are for, need not be tried against every other route first.
  return (req, res, next) =>
    req.url.startsWith("/-/")
      ? own(req, res, (error) => (error ? next(error) : pages(req, res, next)))
      : pages(req, res, next);
}

function dispatch(site: Site, role: Role, controller: Controller): RequestHandler {
  return (req, res) => {
    const visit = new Visit(site, req, res);
    if (req.method === "POST") checkSameOrigin(visit);
    checkAccess(visit, role);
    return controller(visit);
  };
}
