import type { Command } from "commander";
import { type Flags, readOptions, withOptions } from "./options.ts";
import { becomeOwner, requireOwner } from "./owner.ts";
import { watched } from "./progress.ts";

const EXAMPLES = `
barewiki import https://github.com/OWNER/PROJECT.wiki.git
barewiki import ~/notes --name notes`;

export function addImport(program: Command): void {
  withOptions(
    program.command("import").description("make a wiki of a git URL, a repository or a plain folder"),
    [],
    EXAMPLES,
  )
    .argument("<source>")
    .option("--name <NAME>", "its name (default: main for the first wiki, else that of the source)")
    .action(async (source: string, flags: Flags & { name?: string }) => {
      const { paths, settings } = readOptions(undefined, flags);
      becomeOwner(paths);
      requireOwner(paths);
      const { importWiki } = await import("../site/import.ts");
      const { name, isFirst } = await watched((watching) =>
        importWiki(paths, settings, source, flags.name, watching),
      );
      console.log(`Imported as “${name}”, at ${isFirst ? "/" : `/~${name}/`}.`);
    });
}
