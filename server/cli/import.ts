import type { Command } from "commander";
import { type Flags, readOptions, withOptions } from "./options.ts";
import { becomeOwner, requireOwner } from "./owner.ts";
import { withProgress } from "./progress.ts";

const EXAMPLES = `
barewiki import https://github.com/OWNER/PROJECT.wiki.git
barewiki import ~/notes --name notes`;

export function addCommand(program: Command): void {
  const command = program
    .command("import")
    .description("make a wiki of a git URL, a repository or a plain folder");
  withOptions(command, [], EXAMPLES)
    .argument("<source>")
    .option("--name <NAME>", "its name (default: main for the first wiki, else that of the source)")
    .action(runImport);
}

async function runImport(source: string, flags: Flags & { name?: string }): Promise<void> {
  const { paths, settings } = readOptions(undefined, flags);
  becomeOwner(paths);
  requireOwner(paths);
  const { importWiki } = await import("../site/import.ts");
  const { name, isFirst } = await withProgress((options) =>
    importWiki(paths, settings, source, flags.name, options),
  );
  const urlPath = isFirst ? "/" : `/~${name}/`;
  console.log(`Imported as “${name}”, at ${urlPath}.`);
}
