import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { CodedError } from "../support/errors.ts";
import { type Flags, readOptions, withOptions } from "./options.ts";
import { withProgress } from "./progress.ts";
import { warnOfDoubt } from "./served-wiki.ts";
import { DATA_HINT } from "./with-data-folder.ts";

const EXAMPLES = `
barewiki backup --out backups/monday
barewiki --data backups/monday           serves it`;

export function addCommand(program: Command): void {
  const command = program
    .command("backup")
    .description("copy all wikis, suggestions and accounts; a server may be running");
  withOptions(command, [], EXAMPLES)
    .requiredOption("--out <DIR>", "a new folder for the copy")
    .action(backup);
}

async function backup({ data, out }: Flags & { out: string }): Promise<void> {
  const { paths, settings } = readOptions(undefined, { data });
  const [{ backUp }, { readRecords }] = await Promise.all([
    import("../site/backup.ts"),
    import("../site/data-folder.ts"),
  ]);
  const hasRepository = paths.home !== undefined || existsSync(join(paths.data, "main.git"));
  const hasWiki = hasRepository || (await readRecords(paths)).length > 0;
  if (!hasWiki) {
    throw new CodedError(
      "NOT_FOUND",
      `${paths.data} holds no wiki. Name the data folder with --data. ${DATA_HINT}`,
    );
  }
  const { remotes, doubt } = await withProgress((options) => backUp(paths, settings, out, options));
  console.log(`Backed up ${paths.data} to ${out}. To restore it, start with --data ${out}.`);
  if (remotes > 0) {
    console.error('Its remotes are paused. After restoring it, run "barewiki remote resume" for each.');
  }
  if (doubt === "no-trace") warnOfDoubt(paths)();
  if (doubt === "in-doubt") {
    console.error(
      `${paths.data} has not recorded the branch and folder that it serves, so this backup will start only with --branch or --subdir. Start the server once, with its usual options, to record them.`,
    );
  }
}
