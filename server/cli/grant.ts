import { Argument, type Command } from "commander";
import { EffectiveAccess } from "../accounts/effective-access.ts";
import { ROLES, type Role } from "../accounts/roles.ts";
import { type Flags, subcommand } from "./options.ts";
import { withDataFolder } from "./with-data-folder.ts";

export function addGrant(wiki: Command): void {
  subcommand(wiki, "grant <name>", "give a role on a wiki; none takes the grant away", "ops @editors write")
    .argument("<who>", "a user, @group, signed-in or anonymous")
    .addArgument(new Argument("<role>").choices(ROLES))
    .action(grant);
}

async function grant(wiki: string, who: string, role: Role, flags: Flags): Promise<void> {
  const notice = await withDataFolder(
    flags,
    ({ accounts, settings }) => {
      accounts.grants.set(wiki, who, role);
      const holder = accounts.grants.resolve(who);
      const access = new EffectiveAccess(accounts, wiki, settings.anonymous);
      const difference = access.explainDifference(holder, role);
      if (difference) return `${difference} Each person has the highest role that applies to them.`;
      // A command can't see the flags that the server was started with.
      if (role === "none" && access.followsSetting)
        return `No grant gives ${holder} a role on ${wiki} now. If the server runs with --anonymous, everyone has that role.`;
      return null;
    },
    { needsWiki: true },
  );
  if (notice) console.error(notice);
}
