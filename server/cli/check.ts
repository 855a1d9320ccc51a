import type { Command } from "commander";
import { printable } from "../text/printable.ts";
import { REPO_HELP, readOptions, withOptions } from "./options.ts";
import { warnOfDoubt } from "./served-wiki.ts";
import { WIKI_HELP, type WikiFlags } from "./with-data-folder.ts";

const EXAMPLES = `
barewiki check . --subdir docs   in CI: fails if a link in docs/ is broken
barewiki check wiki.git --json`;

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("list the broken links of the latest commit, and fail if there are any");
  withOptions(command, ["branch", "subdir"], EXAMPLES)
    .argument("[repo]", REPO_HELP)
    .option("--wiki <NAME>", WIKI_HELP)
    .option("--json", "print {links, broken: [{path, line, target}]}")
    .action(check);
}

async function check(repo: string | undefined, flags: WikiFlags & { json?: boolean }): Promise<void> {
  const { paths, settings } = readOptions(repo, flags);
  const [{ openChosenWiki }, { checkLinks }] = await Promise.all([
    import("../site/open-wiki.ts"),
    import("../wiki/check.ts"),
  ]);
  const wiki = await openChosenWiki(paths, settings, flags.wiki, {
    indexed: false,
    onDoubt: warnOfDoubt(paths),
  });
  const { links, broken } = await checkLinks(wiki).finally(() => wiki.close());
  if (flags.json)
    console.log(
      JSON.stringify({ links, broken: broken.map(({ path, line, target }) => ({ path, line, target })) }),
    );
  else {
    for (const { path, line, target, reason } of broken) {
      const paths = printable(`${wiki.subdir && `${wiki.subdir}/`}${path}:${line}: ${target}`);
      console.log(`${paths} (${reason === "missing" ? "not found" : "no such anchor"})`);
    }
    console.error(`${broken.length} of ${links} links ${broken.length === 1 ? "is" : "are"} broken.`);
  }
  if (broken.length > 0) process.exitCode = 1;
}
