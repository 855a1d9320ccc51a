import type { Command } from "commander";
import type { Group } from "../accounts/groups.ts";
import { type Flags, subcommand, withExamples } from "./options.ts";
import { printRows, withDataFolder } from "./with-data-folder.ts";

export function addCommand(program: Command): void {
  const group = withExamples(
    program.command("group").description("manage groups"),
    "\nbarewiki group add editors\nbarewiki group join editors ada",
  );
  subcommand(group, "add <group>", "create a group", "editors").action(add);
  subcommand(group, "remove <group>", "remove a group and its grants", "editors").action(remove);
  subcommand(group, "join <group> <user>", "put a user in a group", "editors ada").action(join);
  subcommand(group, "leave <group> <user>", "take a user out of a group", "editors ada").action(leave);
  subcommand(group, "list", "list the groups and their members", "").action(list);
}

function add(name: string, flags: Flags): Promise<void> {
  return withDataFolder(flags, ({ accounts }) => accounts.groups.add(name));
}

function remove(name: string, flags: Flags): Promise<void> {
  return withDataFolder(flags, ({ accounts }) => accounts.groups.remove(name));
}

function join(name: string, user: string, flags: Flags): Promise<void> {
  return withDataFolder(flags, ({ accounts }) => accounts.groups.join(name, user));
}

function leave(name: string, user: string, flags: Flags): Promise<void> {
  return withDataFolder(flags, ({ accounts }) => accounts.groups.leave(name, user));
}

async function list(flags: Flags): Promise<void> {
  const groups = await withDataFolder(flags, ({ accounts }) => accounts.groups.list());
  printRows(groups.map(groupRow));
}

function groupRow({ name, members, vouchedMembers }: Group): string[] {
  const bySignOn = vouchedMembers.length > 0 ? `by single sign-on: ${vouchedMembers.join(" ")}` : "";
  return [name, members.join(" "), bySignOn];
}
