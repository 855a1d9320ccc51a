import type { Command } from "commander";
import { hashPassword } from "../accounts/passwords.ts";
import type { Profile } from "../accounts/profile.ts";
import type { User } from "../accounts/user.ts";
import { UsageError } from "../site/settings.ts";
import { printable } from "../text/printable.ts";
import { type Flags, subcommand, withExamples } from "./options.ts";
import { readPassword } from "./password.ts";
import { addUserToken } from "./user-token.ts";
import { printRows, withDataFolder } from "./with-data-folder.ts";

type UserFlags = Pick<Flags, "data"> & Profile & { passwordStdin?: boolean };

const PASSWORD_STDIN_HELP = "read the password from standard input";

export function addCommand(program: Command): void {
  const user = withExamples(
    program.command("user").description("manage accounts"),
    "\nbarewiki user add ada --admin\nbarewiki user token ada",
  );
  withProfileOptions(
    subcommand(user, "add <name>", "create an account", "ada --email ada@example.com --admin"),
  )
    .option("--password-stdin", PASSWORD_STDIN_HELP)
    .action(add);
  withProfileOptions(subcommand(user, "set <name>", "change an account", 'ada --display-name "Ada L"'))
    .option("--no-admin", "is no longer an admin")
    .action(set);
  subcommand(user, "passwd <name>", "set a password, and sign the user out everywhere", "ada")
    .option("--password-stdin", PASSWORD_STDIN_HELP)
    .action(passwd);
  subcommand(user, "remove <name>", "remove an account, with its sign-ins, tokens and grants", "ada").action(
    remove,
  );
  subcommand(user, "disable <name>", "keep a user out, and keep their account", "ada").action(disable);
  subcommand(user, "enable <name>", "let a disabled user in again", "ada").action(enable);
  const linkHelp = "let the proxy sign someone in to this account";
  subcommand(user, "link <name> <proxy-name>", linkHelp, "ada Ada.Lovelace").action(link);
  subcommand(user, "unlink <name>", "let the proxy sign nobody in to this account", "ada").action(unlink);
  subcommand(user, "list", "list the accounts", "").action(list);
  addUserToken(user);
}

function withProfileOptions(command: Command): Command {
  return command
    .option("--email <ADDRESS>", "the address on their commits")
    .option("--display-name <NAME>", "the name on their commits")
    .option("--admin", "may manage the server and every wiki");
}

async function add(name: string, flags: UserFlags): Promise<void> {
  const password = await readPassword(flags.passwordStdin);
  const hash = password === null ? null : await hashPassword(password);
  const isFirst = await withDataFolder(flags, async ({ accounts: { users } }) => {
    const hadUsers = await users.hasAny();
    await users.add(name, flags, hash);
    return !hadUsers;
  });

  if (hash === null) {
    console.error(
      `${name} has no password yet. Set one with "barewiki user passwd ${name}". Until it has a password or a token, a proxy that signs in “${name}” gets this account.`,
    );
  }
  if (!isFirst) return;
  console.error(
    "This is the first account, so the open local mode has ended: everyone signs in from now on.",
  );
  if (!flags.admin) {
    console.error(`There is no admin yet. Make one with "barewiki user set ${name} --admin".`);
  }
}

function set(name: string, flags: UserFlags): Promise<void> {
  return withDataFolder(flags, ({ accounts }) => accounts.users.update(name, flags));
}

async function passwd(name: string, flags: UserFlags): Promise<void> {
  const password = await readPassword(flags.passwordStdin);
  if (password === null) {
    throw new UsageError("There is no terminal to ask on. Give the password with --password-stdin.");
  }
  const hash = await hashPassword(password);
  await withDataFolder(flags, ({ accounts }) => accounts.users.setPassword(name, hash));
}

function remove(name: string, flags: Flags): Promise<void> {
  return withDataFolder(flags, ({ accounts }) => accounts.users.remove(name));
}

function disable(name: string, flags: Flags): Promise<void> {
  return withDataFolder(flags, ({ accounts }) => accounts.users.disable(name));
}

function enable(name: string, flags: Flags): Promise<void> {
  return withDataFolder(flags, ({ accounts }) => accounts.users.enable(name));
}

async function link(name: string, proxyName: string, flags: Flags): Promise<void> {
  const former = await withDataFolder(flags, ({ accounts }) => accounts.proxy.link(name, proxyName));
  if (!former) return;
  console.error(
    `Until now ${printable(proxyName)} had the account ${former.name}, which keeps its grants and tokens. To end them, run "barewiki user remove ${former.name}".`,
  );
}

function unlink(name: string, flags: Flags): Promise<void> {
  return withDataFolder(flags, ({ accounts }) => accounts.proxy.unlink(name));
}

async function list(flags: Flags): Promise<void> {
  const users = await withDataFolder(flags, ({ accounts }) => accounts.users.list());
  printRows(users.map(userRow));
}

function userRow({ name, displayName, email, admin, disabled, proxyName }: User): string[] {
  const linked = proxyName === null ? "" : `proxy=${proxyName}`;
  return [name, displayName, email, admin ? "admin" : "", disabled ? "disabled" : "", linked];
}
