import { Argument, type Command } from "commander";
import { EffectiveAccess } from "../accounts/effective-access.ts";
import { ROLES, type Role } from "../accounts/roles.ts";
import type { SiteData } from "../site/manage-wikis.ts";
import { type Flags, subcommand } from "./options.ts";
import { withWikis } from "./with-data-folder.ts";

export function addGrant(wiki: Command): void {
  subcommand(wiki, "grant <name>", "give a role on a wiki; none takes the grant away", "ops @editors write")
    .argument("<who>", "a user, @group, signed-in or anonymous")
    .addArgument(new Argument("<role>").choices(ROLES))
    .action(grant);
}

function grant(wiki: string, who: string, role: Role, flags: Flags): Promise<void> {
  return withWikis(flags, async (site) => {
    await site.accounts.grants.set(wiki, who, role);
    const warning = await describeOtherRoles(site, wiki, who, role);
    if (warning) console.error(warning);
  });
}

/** Returns a warning if `who` has, or may have, another role than the one just given. Otherwise it returns null. */
async function describeOtherRoles(
  { accounts, settings }: SiteData,
  wiki: string,
  who: string,
  role: Role,
): Promise<string | null> {
  const holder = await accounts.grants.resolve(who);
  const access = await EffectiveAccess.load(accounts, wiki, settings.anonymous);
  const difference = await access.explainDifference(holder, role);
  if (difference) return `${difference} Each person has the highest role that applies to them.`;
  // A command can't see the flags that the server was started with.
  if (role === "none" && access.followsSetting) {
    return `No grant gives ${holder} a role on ${wiki} now. If the server runs with --anonymous, everyone has that role.`;
  }
  return null;
}
