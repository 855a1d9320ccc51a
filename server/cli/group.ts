import type { Command } from "commander";
import type { Group } from "../accounts/groups.ts";
import { type Flags, subcommand, withExamples } from "./options.ts";
import { printRows, withDataFolder } from "./with-data-folder.ts";

function groupRow({ name, members, vouchedMembers }: Group): string[] {
  const bySignOn = vouchedMembers.length > 0 ? `by single sign-on: ${vouchedMembers.join(" ")}` : "";
  return [name, members.join(" "), bySignOn];
}

export function addGroup(program: Command): void {
  const group = withExamples(
    program.command("group").description("manage groups"),
    "\nbarewiki group add editors\nbarewiki group join editors ada",
  );
  for (const [verb, description] of [
    ["add", "create a group"],
    ["remove", "remove a group and its grants"],
  ] as const) {
    subcommand(group, `${verb} <group>`, description, "editors").action((name: string, flags: Flags) =>
      withDataFolder(flags, ({ accounts }) => accounts.groups[verb](name)),
    );
  }
  for (const [verb, description] of [
    ["join", "put a user in a group"],
    ["leave", "take a user out of a group"],
  ] as const) {
    subcommand(group, `${verb} <group> <user>`, description, "editors ada").action(
      (name: string, user: string, flags: Flags) =>
        withDataFolder(flags, ({ accounts }) => accounts.groups[verb](name, user)),
    );
  }
  subcommand(group, "list", "list the groups and their members", "").action((flags: Flags) =>
    withDataFolder(flags, ({ accounts }) => printRows(accounts.groups.list().map(groupRow))),
  );
}
