import { pino } from "pino";
import { readSettings } from "../../dist/server/site/settings.js";
import { Site } from "../../dist/server/site/site.js";
import { findSitePaths } from "../../dist/server/site/site-paths.js";
import { listen } from "../../dist/server/web/http/server.js";
import { Client } from "./client.ts";
import { GIT_ENV } from "./git.ts";

// The server must read the tests' git settings, and not those of this machine.
process.env.GIT_CONFIG_GLOBAL = GIT_ENV.GIT_CONFIG_GLOBAL;
process.env.GIT_CONFIG_NOSYSTEM = GIT_ENV.GIT_CONFIG_NOSYSTEM;

/**
 * Serves a repository from `dist/`, in this process. The modules and worker threads are loaded once for all journeys,
 * where the command would load them for each. `flags` are the command's, such as `{ basePath: "/wiki" }`.
 */
export async function serveBuilt(repo, flags) {
  const paths = findSitePaths({ repo, data: flags.data });
  const settings = readSettings({ port: 0, ...flags }, {}, paths.data);
  const site = await Site.open(paths, settings, pino({ level: "silent" }));
  const server = await listen(site);
  // Indexing starts when the tip is first read.
  site.wiki.tip();

  let stopped: Promise<void> | undefined;
  return {
    url: server.url,
    web: new Client(server.url),
    /** It may be called more than once. */
    stop() {
      stopped ??= server.stop().then(() => site.close());
      return stopped;
    },
  };
}
