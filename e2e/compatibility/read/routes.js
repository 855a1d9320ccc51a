import { importByName } from "./modules.js";

/** Returns the role of each route, under keys such as "GET /-/commit/:param". A parameter may be renamed freely. */
export async function readRoutes(root) {
  const routes = {};
  for (const route of Object.values(await importByName(root, "web", "ROUTES"))) {
    const path = route.path.replace(/([:*])\w+/g, "$1param");
    const methods = Object.keys(route).filter((key) => /^[A-Z]+$/.test(key));
    for (const method of methods) {
      routes[`${method} ${path}`] = route[method];
      // All but the server's own routes also exist under each further wiki.
      if (!route.site) routes[`${method} /~wiki${path}`] = route[method];
    }
  }
  return routes;
}
