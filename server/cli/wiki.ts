import { resolve } from "node:path";
import { Argument, type Command } from "commander";
import { ROLES, type Role } from "../accounts/roles.ts";
import type { Estate, WikiChanges } from "../site/manage-wikis.ts";
import { printRows, withEstate } from "./estate.ts";
import { type Flags, subcommand, withExamples } from "./options.ts";

const withWikis = <T>(flags: Flags, work: (estate: Estate) => T | Promise<T>): Promise<T> =>
  withEstate(flags, work, { needsWiki: true });

export function addWikis(program: Command): void {
  const wiki = withExamples(
    program.command("wiki").description("manage the wikis of a server"),
    "\nbarewiki wiki add ops\nbarewiki wiki grant ops @editors write",
  );
  const verbs = [
    ["add", "addWiki", "add a wiki at /~name/; it starts private"],
    ["set", "changeWiki", "change a wiki"],
  ] as const;
  for (const [verb, action, description] of verbs) {
    subcommand(wiki, `${verb} <name>`, description, 'ops --title "Operations"')
      .option("--repo <PATH>", "an existing repository (default: <name>.git in the data folder)")
      .option("--branch <NAME>", "the branch to serve")
      .option("--subdir <PATH>", "serve only this folder")
      .option("--title <TEXT>", "its title")
      .option("--home <PAGE>", "its home page")
      .action((name: string, flags: Flags & WikiChanges) =>
        withWikis(flags, async (estate) =>
          (await import("../site/manage-wikis.ts"))[action](estate, name, flags),
        ),
      );
  }
  subcommand(wiki, "remove <name>", "stop serving a wiki; its repository stays", "ops").action(
    (name: string, flags: Flags) =>
      withWikis(flags, ({ accounts: { wikis }, place }) => {
        const { repo } = wikis.get(name);
        wikis.remove(name);
        console.error(`Its repository stays at ${resolve(place.data, repo)}.`);
      }),
  );
  subcommand(wiki, "list", "list the wikis and their grants", "").action((flags: Flags) =>
    withEstate(flags, ({ accounts: { wikis, grants } }) => {
      const granted = (name: string): string =>
        grants
          .list(name)
          .map(({ who, role }) => `${who}=${role}`)
          .join(" ");
      printRows(
        wikis
          .list()
          .map(({ name, repo }, index) => [name, index === 0 ? "/" : `/~${name}/`, repo, granted(name)]),
      );
    }),
  );
  subcommand(wiki, "grant <name>", "give a role on a wiki; none takes it away", "ops @editors write")
    .argument("<who>", "a user, @group, signed-in or anonymous")
    .addArgument(new Argument("<role>").choices(ROLES))
    .action((name: string, who: string, role: Role, flags: Flags) =>
      withWikis(flags, ({ accounts }) => accounts.grants.set(name, who, role)),
    );
}
