import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { CodedError } from "../git/errors.ts";
import type { Estate } from "../site/manage-wikis.ts";
import { SITE_DATABASE } from "../site/place.ts";
import { DATA_HINT, withEstate } from "./estate.ts";
import { type Flags, readOptions, withOptions } from "./options.ts";
import { watched } from "./progress.ts";

const EXAMPLES = `
barewiki backup --out backups/monday
barewiki --data backups/monday           serves it`;

export function addBackup(program: Command): void {
  withOptions(
    program
      .command("backup")
      .description("copy all wikis, suggestions and accounts; a server may be running"),
    [],
    EXAMPLES,
  )
    .requiredOption("--out <DIR>", "a new folder for the copy")
    .action(async (flags: Flags & { out: string }) => {
      const { data } = readOptions(undefined, flags).place;
      const noWiki = new CodedError(
        "NOT_FOUND",
        `${data} holds no wiki. Name the data folder with --data. ${DATA_HINT}`,
      );
      const hasMain = existsSync(join(data, "main.git"));
      if (!hasMain && !existsSync(join(data, SITE_DATABASE))) throw noWiki;
      const { backUp } = await import("../site/backup.ts");
      const copy = async (estate: Estate): Promise<void> => {
        if (estate.accounts.wikis.list().length === 0) throw noWiki;
        await watched((watching) => backUp(estate, flags.out, watching));
      };
      await withEstate(flags, copy, { needsWiki: hasMain });
      console.log(`Backed up ${data} to ${flags.out}. To restore it, start with --data ${flags.out}.`);
    });
}
