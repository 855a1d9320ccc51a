import type { Command } from "commander";
import { hashPassword } from "../accounts/passwords.ts";
import type { Profile } from "../accounts/profile.ts";
import type { User } from "../accounts/users.ts";
import { UsageError } from "../site/settings.ts";
import { printable } from "../text/printable.ts";
import { type Flags, subcommand, withExamples } from "./options.ts";
import { readPassword } from "./password.ts";
import { addUserToken } from "./user-token.ts";
import { printRows, withDataFolder } from "./with-data-folder.ts";

type UserFlags = Pick<Flags, "data"> & Profile & { passwordStdin?: boolean };

export function addUser(program: Command): void {
  const user = withExamples(
    program.command("user").description("manage accounts"),
    "\nbarewiki user add ada --admin\nbarewiki user token ada",
  );
  const profile = (command: Command): Command =>
    command
      .option("--email <ADDRESS>", "the address on their commits")
      .option("--display-name <NAME>", "the name on their commits")
      .option("--admin", "may manage the server and every wiki");
  const stdin = ["--password-stdin", "read the password from standard input"] as const;

  profile(subcommand(user, "add <name>", "create an account", "ada --email ada@example.com --admin"))
    .option(...stdin)
    .action(add);
  profile(subcommand(user, "set <name>", "change an account", 'ada --display-name "Ada L"'))
    .option("--no-admin", "is no longer an admin")
    .action((name: string, flags: UserFlags) =>
      withDataFolder(flags, ({ accounts }) => accounts.users.update(name, flags)),
    );
  subcommand(user, "passwd <name>", "set a password, and sign the user out everywhere", "ada")
    .option(...stdin)
    .action(passwd);
  subcommand(user, "remove <name>", "remove an account, with its sign-ins, tokens and grants", "ada").action(
    (name: string, flags: Flags) => withDataFolder(flags, ({ accounts }) => accounts.users.remove(name)),
  );
  for (const [verb, description] of [
    ["disable", "keep a user out, and keep their account"],
    ["enable", "let a disabled user in again"],
  ] as const) {
    subcommand(user, `${verb} <name>`, description, "ada").action((name: string, flags: Flags) =>
      withDataFolder(flags, ({ accounts }) => accounts.users[verb](name)),
    );
  }
  subcommand(
    user,
    "link <name> <proxy-name>",
    "let the proxy sign someone in to this account",
    "ada Ada.Lovelace",
  ).action(link);
  subcommand(user, "unlink <name>", "let the proxy sign nobody in to this account", "ada").action(
    (name: string, flags: Flags) => withDataFolder(flags, ({ accounts }) => accounts.proxy.unlink(name)),
  );
  subcommand(user, "list", "list the accounts", "").action((flags: Flags) =>
    withDataFolder(flags, ({ accounts }) => printRows(accounts.users.list().map(userRow))),
  );
  addUserToken(user);
}

function userRow({ name, displayName, email, admin, disabled, proxyName }: User): string[] {
  const linked = proxyName === null ? "" : `proxy=${proxyName}`;
  return [name, displayName, email, admin ? "admin" : "", disabled ? "disabled" : "", linked];
}

async function link(name: string, proxyName: string, flags: Flags): Promise<void> {
  const former = await withDataFolder(flags, ({ accounts }) => accounts.proxy.link(name, proxyName));
  if (former) {
    console.error(
      `Until now ${printable(proxyName)} had the account ${former.name}, which keeps its grants and tokens. To end them, run "barewiki user remove ${former.name}".`,
    );
  }
}

async function add(name: string, flags: UserFlags): Promise<void> {
  const password = await readPassword(flags.passwordStdin);
  const hash = password === null ? null : await hashPassword(password);
  await withDataFolder(flags, ({ accounts: { users } }) => {
    const isFirst = !users.hasAny();
    users.add(name, flags, hash);
    if (hash === null)
      console.error(
        `${name} has no password yet. Set one with "barewiki user passwd ${name}". Until it has a password or a token, a proxy that signs in “${name}” gets this account.`,
      );
    if (isFirst)
      console.error(
        "This is the first account, so the open local mode has ended: everyone signs in from now on.",
      );
    if (isFirst && !flags.admin)
      console.error(`There is no admin yet. Make one with "barewiki user set ${name} --admin".`);
  });
}

async function passwd(name: string, flags: UserFlags): Promise<void> {
  const password = await readPassword(flags.passwordStdin);
  if (password === null)
    throw new UsageError("There is no terminal to ask on. Give the password with --password-stdin.");
  await withDataFolder(flags, async ({ accounts }) =>
    accounts.users.setPassword(name, await hashPassword(password)),
  );
}
