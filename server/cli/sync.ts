import type { Command } from "commander";
import type { Remote } from "../accounts/remotes.ts";
import type { SiteData } from "../site/manage-wikis.ts";
import { CodedError, errorMessage } from "../support/errors.ts";
import { printable } from "../text/printable.ts";
import { withOptions } from "./options.ts";
import { openForSync } from "./served-wiki.ts";
import { listRemotes, type WikiFlags, withDataFolder } from "./with-data-folder.ts";

export function addCommand(program: Command): void {
  const command = program
    .command("sync")
    .description("exchange changes with the remotes now; a server may be running");
  withOptions(command, [], "\nbarewiki sync\nbarewiki sync --wiki ops")
    .option("--wiki <NAME>", "only this wiki")
    .action((flags: WikiFlags) => withDataFolder(flags, (site) => sync(site, flags.wiki)));
}

/** Syncs once. Returns a sentence about the conflicts, or null if there are none. */
async function exchange(site: SiteData, remote: Remote): Promise<string | null> {
  const { syncRemote } = await import("../site/sync-remote.ts");
  const wiki = await openForSync(site, remote.wiki);
  const conflicts = await syncRemote(site.accounts.remotes, wiki, remote).finally(() => wiki.close());
  if (conflicts.length === 0) return null;
  const paths = conflicts.map(({ conflict }) => JSON.stringify(conflict.path));
  return `Both sides changed ${paths.join(", ")}. Settle that in the browser, at the wiki's /-/sync.`;
}

async function sync(site: SiteData, only: string | undefined): Promise<void> {
  const remotes = await listRemotes(site, only);
  if (remotes.length === 0) {
    throw new CodedError(
      "NOT_FOUND",
      'There is no remote to sync with. Add one with "barewiki remote add URL".',
    );
  }
  for (const remote of remotes) {
    const problem = await exchange(site, remote).catch(errorMessage);
    const names = `${remote.wiki} and ${remote.name}`;
    if (problem) {
      console.error(`${names}: ${printable(problem)}`);
      process.exitCode = 1;
    } else {
      console.log(`${names}: in step.`);
    }
  }
}
