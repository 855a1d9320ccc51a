import express, { type Express, type RequestHandler, type Router } from "express";
import type { Site } from "../../site/site.ts";
import { hasCode } from "../../support/errors.ts";
import { WikiError } from "../../wiki/errors.ts";
import { checkOutsideSubmodules } from "../../wiki/submodules.ts";
import { CONTROLLERS } from "./controllers.ts";
import type { AppOptions } from "./create-app.ts";
import { RequestError } from "./errors.ts";
import { checkAccess, checkSameOrigin } from "./middleware/access.ts";
import { showFailure } from "./middleware/failure.ts";
import { readForm } from "./middleware/forms.ts";
import { securityHeaders } from "./middleware/security-headers.ts";
import { allowStrayPercent } from "./middleware/stray-percent.ts";
import { type Controller, WebRequest } from "./request.ts";
import { METHODS, type Method, type Need, ROUTES, type Route, type RouteName } from "./routes.ts";
import { checkHostUser, routingState } from "./routing-state.ts";

/** What an application around ours has to say. */
interface Host {
  readonly user?: AppOptions["user"];
  readonly isClosed?: () => boolean;
}

export function buildApp(site: Site, { user, isClosed }: Host = {}): Express {
  const app = express().disable("x-powered-by").disable("etag").enable("case sensitive routing");
  const router = buildRouter(site);
  app.use(securityHeaders(), allowStrayPercent, async (req, res, next) => {
    if (isClosed?.()) return void res.status(503).type("text").send("This wiki has been closed.\n");
    // Where it is mounted, the path of the public URL is the mount's and not a second one.
    const own = req.baseUrl ? (site.settings.basePath ?? "") : site.basePath;
    const context = routingState(res);
    context.base = req.baseUrl + own;
    const rest = req.url.slice(own.length);
    if (!req.url.startsWith(own) || !/^([/?]|$)/.test(rest)) {
      if (req.path !== "/")
        throw new WikiError("NOT_FOUND", `This wiki is at ${context.base}/. Start the address with that.`);
      return res.redirect(`${context.base}/`);
    }
    req.url = rest.startsWith("/") ? rest : `/${rest}`;
    if (user) context.hostUser = checkHostUser(await user(req));
    router(req, res, next);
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
      const allowed = Object.keys(controllers).join(", ");
      res.setHeader("Allow", allowed);
      throw new RequestError(
        "METHOD_NOT_ALLOWED",
        `This address does not take ${req.method} requests. Send one of: ${allowed}.`,
      );
    });
  }
  const ofWiki = newRouter().use(routers.wiki, routers.page);
  const ofSite = newRouter().use(routers.site, ofWiki);

  return (req, res, next) => {
    const [prefix, name] = /^\/(?:~|%7e)([\w-]+)(?=[/?]|$)/i.exec(req.url) ?? [];
    const context = routingState(res);
    if (prefix) {
      context.wiki = name;
      req.url = req.url.slice(prefix.length).replace(/^\/?/, "/");
    }
    if (req.url.startsWith("/-/git/") && !prefix) context.wiki = /^\/-\/git\/([\w-]*)/.exec(req.url)?.[1];
    if (req.url.startsWith("/-/api/")) context.machine = "json";
    // A page, which most requests are for, need not be tried against every other route first.
    const router = !req.url.startsWith("/-/") ? routers.page : prefix ? ofWiki : ofSite;
    router(req, res, next);
  };
}

function dispatch(site: Site, route: Route, need: Need, controller: Controller): RequestHandler {
  return async (req, res) => {
    site.refresh();
    if (route.machine) routingState(res).machine ??= "text";
    const request = new WebRequest(site, req, res);
    if (req.method !== "GET" && req.method !== "HEAD") checkSameOrigin(request);
    checkAccess(request, need);
    try {
      await controller(request);
    } catch (error) {
      const isMissingPath = hasCode(error, "NOT_FOUND") && !route.site && request.path !== "";
      if (isMissingPath) checkOutsideSubmodules(request.wiki.tip(), request.path);
      throw error;
    }
  };
}
