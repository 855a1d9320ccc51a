import { pino } from "pino";
import { onTestFinished } from "vitest";
import { readSettings } from "../../server/site/settings.ts";
import { Site } from "../../server/site/site.ts";
import { findSitePaths } from "../../server/site/site-paths.ts";
import { listen } from "../../server/web/http/server.ts";
import { Client } from "./client.ts";
import { Git } from "./git.ts";

/** Serves a repository, or a new one of these files, in this process until the test ends. */
export async function serve(source, { waitForCatalog = true, ...flags } = {}) {
  const git = source instanceof Git ? source : Git.with(source);
  const paths = findSitePaths({ repo: git.path, data: flags.data });
  const settings = readSettings({ port: 0, ...flags }, {}, paths.data);
  const site = await Site.open(paths, settings, pino({ level: "silent" }));
  const server = await listen(site);
  onTestFinished(async () => {
    await server.stop();
    await site.close();
  });
  const indexed = async () => {
    // Indexing starts when the tip is read.
    site.wiki.tip();
    const isReady = await site.wiki.catalog.ready("history", 100_000);
    if (!isReady) throw site.wiki.catalog.failure;
  };
  if (waitForCatalog) await indexed();
  return { git, site, indexed, web: new Client(server.url) };
}
