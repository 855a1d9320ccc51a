import type { Command } from "commander";
import { CodedError, messageOf } from "../git/errors.ts";
import type { Estate } from "../site/manage-wikis.ts";
import { printable } from "../text/printable.ts";
import { type WikiFlags, withEstate } from "./estate.ts";
import { withOptions } from "./options.ts";

export function addSync(program: Command): void {
  withOptions(
    program.command("sync").description("exchange changes with the remotes now; a server may be running"),
    [],
    "\nbarewiki sync\nbarewiki sync --wiki ops",
  )
    .option("--wiki <NAME>", "only this wiki")
    .action((flags: WikiFlags) => withEstate(flags, (estate) => sync(estate, flags.wiki)));
}

async function sync({ accounts, place, settings }: Estate, only: string | undefined): Promise<void> {
  const [{ openWiki }, { syncRemote }] = await Promise.all([
    import("../site/open-wiki.ts"),
    import("../site/sync-remote.ts"),
  ]);
  const remotes = accounts.remotes.list(only && accounts.wikis.get(only).name);
  if (remotes.length === 0)
    throw new CodedError(
      "NOT_FOUND",
      'There is no remote to sync with. Add one with "barewiki remote add URL".',
    );
  for (const remote of remotes) {
    const wiki = openWiki(place, accounts.wikis.get(remote.wiki), settings, { indexed: false });
    const problem = await syncRemote(accounts.remotes, wiki, remote).then(
      (conflicts) =>
        conflicts.length > 0 &&
        `Both sides changed ${conflicts.map(({ conflict }) => JSON.stringify(conflict.path)).join(", ")}. Settle that in the browser, at /-/sync.`,
      messageOf,
    );
    await wiki.close();
    if (problem) process.exitCode = 1;
    console[problem ? "error" : "log"](
      `${remote.wiki} and ${remote.name}: ${printable(problem || "in step.")}`,
    );
  }
}
