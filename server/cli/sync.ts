import type { Command } from "commander";
import type { Remote } from "../accounts/remotes.ts";
import type { Estate } from "../site/manage-wikis.ts";
import { CodedError, messageOf } from "../support/errors.ts";
import { printable } from "../text/printable.ts";
import { withOptions } from "./options.ts";
import { openForSync } from "./served-wiki.ts";
import { type WikiFlags, withEstate } from "./with-data-folder.ts";

export function addSync(program: Command): void {
  withOptions(
    program.command("sync").description("exchange changes with the remotes now; a server may be running"),
    [],
    "\nbarewiki sync\nbarewiki sync --wiki ops",
  )
    .option("--wiki <NAME>", "only this wiki")
    .action((flags: WikiFlags) => withEstate(flags, (estate) => sync(estate, flags.wiki)));
}

/** What keeps the wiki and the remote apart; null if they are in step. */
async function exchange(estate: Estate, remote: Remote): Promise<string | null> {
  const { syncRemote } = await import("../site/sync-remote.ts");
  const wiki = await openForSync(estate, remote.wiki);
  const conflicts = await syncRemote(estate.accounts.remotes, wiki, remote).finally(() => wiki.close());
  if (conflicts.length === 0) return null;
  const paths = conflicts.map(({ conflict }) => JSON.stringify(conflict.path));
  return `Both sides changed ${paths.join(", ")}. Settle that in the browser, at the wiki's /-/sync.`;
}

async function sync(estate: Estate, only: string | undefined): Promise<void> {
  const { accounts } = estate;
  const remotes = accounts.remotes.list(only && accounts.wikis.get(only).name);
  if (remotes.length === 0)
    throw new CodedError(
      "NOT_FOUND",
      'There is no remote to sync with. Add one with "barewiki remote add URL".',
    );
  for (const remote of remotes) {
    const problem = await exchange(estate, remote).catch(messageOf);
    if (problem) process.exitCode = 1;
    console[problem ? "error" : "log"](
      `${remote.wiki} and ${remote.name}: ${printable(problem || "in step.")}`,
    );
  }
}
