import type { Command } from "commander";
import { flagOf, readSettings, SETTINGS, type SettingName } from "../site/settings.ts";
import { warmWorkers } from "../wiki/workers/pool.ts";

type Flags = Partial<Record<SettingName | "data", string>>;

export function addServe(program: Command): void {
  const command = program
    .command("serve", { isDefault: true })
    .description("serve a wiki (the default command)")
    .argument("[repo]", "a git repository of pages; without one, the wiki in the data folder")
    .option(
      "--data <DIR>",
      "the data folder (default: ./content-repo, or barewiki/ inside the git directory of REPO)",
    );
  for (const [name, { value, help }] of Object.entries(SETTINGS)) {
    command.option(`--${flagOf(name)}${value ? ` <${value}>` : ""}`, help);
  }
  command
    .addHelpText(
      "after",
      `
Each option can also be set as BAREWIKI_<OPTION>, or in barewiki.yml in the data folder.

Examples:
  barewiki                                   a new wiki in ./content-repo
  barewiki handbook.git --subdir docs        one folder of a repository
  barewiki --host 0.0.0.0 --anonymous read   readable from the network`,
    )
    .action(serve);
}

async function serve(repo: string | undefined, flags: Flags): Promise<void> {
  // A worker loads the renderer on another core while this thread loads the server.
  warmWorkers();
  const [{ destination, pino }, { findPlace, Site }, { listen }] = await Promise.all([
    import("pino"),
    import("../site/site.ts"),
    import("../web/server.ts"),
  ]);
  const place = findPlace({ repo, data: flags.data ?? (process.env.BAREWIKI_DATA || undefined) });
  const settings = readSettings(flags, process.env, place.data);
  const site = await Site.open(place, settings, pino({ base: null }, destination({ dest: 2, sync: true })));
  const server = await listen(site);

  const stopping = new Promise<void>((resolve) => {
    for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => resolve());
  });
  console.log(server.url);
  const { readOnlyReason } = site.wiki;
  if (readOnlyReason) console.error(readOnlyReason);
  const { isLoopback } = await import("../web/middleware/identity.ts");
  if (settings.anonymous === "none" && (settings.url || !isLoopback(settings.host))) {
    console.error(
      "Visitors from other machines are turned away. To let them in, add --anonymous read or --anonymous write.",
    );
  }

  await stopping;
  await server.stop();
  await site.close();
}
