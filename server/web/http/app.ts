import express, { type Express, type Request } from "express";
import { checkHostUser, type HostUser } from "../../accounts/host-user.ts";
import type { Site } from "../../site/site.ts";
import { WikiError } from "../../wiki/errors.ts";
import { showFailure } from "./middleware/failure.ts";
import { securityHeaders } from "./middleware/security-headers.ts";
import { allowStrayPercent } from "./middleware/stray-percent.ts";
import { buildRouter } from "./router.ts";
import { routingState } from "./routing-state.ts";

/** What an application around ours provides. */
interface Host {
  readonly user?: (req: Request) => HostUser | null | undefined | Promise<HostUser | null | undefined>;
  readonly isClosed?: () => boolean;
}

export function buildApp(site: Site, { user, isClosed }: Host = {}): Express {
  const app = express().disable("x-powered-by").disable("etag").enable("case sensitive routing");
  const router = buildRouter(site);
  app.use(securityHeaders(), allowStrayPercent, async (req, res, next) => {
    if (isClosed?.()) {
      res.status(503).type("text").send("This wiki has been closed.\n");
      return;
    }
    // In an app that is mounted at /wiki, the path of `--url https://example.org/wiki` is that same /wiki.
    const ownBase = req.baseUrl ? (site.settings.basePath ?? "") : site.basePath;
    const routing = routingState(res);
    routing.base = req.baseUrl + ownBase;
    if (removeBasePath(req, ownBase)) {
      if (user) routing.hostUser = checkHostUser(await user(req));
      router(req, res, next);
    } else if (req.path === "/") {
      res.redirect(`${routing.base}/`);
    } else {
      throw new WikiError("NOT_FOUND", `This wiki is at ${routing.base}/. Start the address with that.`);
    }
  });
  app.use(showFailure(site));
  return app;
}

/** Turns `/wiki/Page` into `/Page`. Returns false, and changes nothing, if the URL is not under that base path. */
function removeBasePath(req: Request, basePath: string): boolean {
  const rest = req.url.slice(basePath.length);
  if (!req.url.startsWith(basePath) || !/^([/?]|$)/.test(rest)) return false;
  req.url = rest.startsWith("/") ? rest : `/${rest}`;
  return true;
}
