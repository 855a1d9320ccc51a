import { resolve } from "node:path";
import type { Command } from "commander";
import { describeLeftover } from "../site/leftover-repository.ts";
import type { WikiChanges } from "../site/manage-wikis.ts";
import { printable } from "../text/printable.ts";
import { addGrant } from "./grant.ts";
import { type Flags, subcommand, withExamples } from "./options.ts";
import { requireOwner, warnIfUnwritable } from "./owner.ts";
import { addShow } from "./wiki-show.ts";
import { printRows, withDataFolder, withWikis } from "./with-data-folder.ts";

const EXAMPLE = 'ops --title "Operations"';

function withWikiOptions(command: Command): Command {
  return command
    .option("--repo <PATH>", "an existing repository (default: <name>.git in the data folder)")
    .option("--branch <NAME>", "the branch to serve; HEAD for the one that HEAD names now")
    .option("--subdir <PATH>", "serve only this folder, or . for all")
    .option("--title <TEXT>", "its title")
    .option("--home <PAGE>", "its home page");
}

export function addCommand(program: Command): void {
  const wiki = withExamples(
    program.command("wiki").description("manage the wikis of a server"),
    "\nbarewiki wiki add ops\nbarewiki wiki grant ops @editors write",
  );
  withWikiOptions(subcommand(wiki, "add <name>", "add a wiki at /~name/; it starts private", EXAMPLE)).action(
    add,
  );
  withWikiOptions(subcommand(wiki, "set <name>", "change a wiki", EXAMPLE)).action(set);
  addShow(wiki);
  subcommand(wiki, "remove <name>", "stop serving a wiki; its repository stays", "ops").action(remove);
  subcommand(wiki, "list", "list the wikis and their grants", "").action(list);
  addGrant(wiki);
}

async function add(name: string, flags: Flags & WikiChanges): Promise<void> {
  const { addWiki } = await import("../site/manage-wikis.ts");
  await withWikis(flags, async (site) => {
    if (!flags.repo) requireOwner(site.paths);
    const leftover = describeLeftover(site.paths, name, flags.repo);
    await addWiki(site, name, flags);
    if (leftover) console.error(printable(leftover));
    if (flags.repo) warnIfUnwritable(flags.repo);
  });
}

async function set(name: string, flags: Flags & WikiChanges): Promise<void> {
  const { changeWiki } = await import("../site/manage-wikis.ts");
  await withWikis(flags, async (site) => {
    await changeWiki(site, name, flags);
    if (flags.repo) warnIfUnwritable(flags.repo);
    const changesSource = [flags.repo, flags.branch, flags.subdir].some((flag) => flag !== undefined);
    const first = await site.accounts.wikis.findFirst();
    if (changesSource && first?.name.toLowerCase() === name.toLowerCase()) {
      console.error(
        "If the server's command line names a repository, --branch or --subdir, that goes before this. Change it there too.",
      );
    }
  });
}

function remove(name: string, flags: Flags): Promise<void> {
  return withWikis(flags, async ({ accounts, paths }) => {
    const { repo } = await accounts.wikis.get(name);
    await accounts.wikis.remove(name);
    console.error(`Its repository stays at ${resolve(paths.data, repo)}.`);
  });
}

function list(flags: Flags): Promise<void> {
  return withDataFolder(flags, async ({ accounts }) => {
    const records = await accounts.wikis.list();
    for (const [index, { name, repo }] of records.entries()) {
      const urlPath = index === 0 ? "/" : `/~${name}/`;
      const grants = await accounts.grants.list(name);
      const roles = grants.map(({ who, role }) => `${who}=${role}`);
      printRows([[name, urlPath, repo, roles.join(" ")]]);
    }
  });
}
