import { existsSync } from "node:fs";
import type { Command } from "commander";
import { CodedError } from "../git/errors.ts";
import { withEstate } from "./estate.ts";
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
      if (!["site.db", "main.git"].some((name) => existsSync(`${data}/${name}`))) {
        throw new CodedError("NOT_FOUND", `${data} holds no wiki. Name the data folder with --data.`);
      }
      const { backUp } = await import("../site/backup.ts");
      await withEstate(flags, (estate) => watched((watching) => backUp(estate, flags.out, watching)), {
        needsWiki: true,
      });
      console.log(`Backed up to ${flags.out}. To restore it, start with --data ${flags.out}.`);
    });
}
