import type { Command } from "commander";
import { hashPassword } from "../accounts/passwords.ts";
import type { Profile } from "../accounts/users.ts";
import { UsageError } from "../site/settings.ts";
import { printRows, withEstate } from "./estate.ts";
import { type Flags, subcommand, withExamples } from "./options.ts";
import { readPassword } from "./password.ts";

type UserFlags = Pick<Flags, "data"> & Profile & { passwordStdin?: boolean };
type TokenFlags = Pick<Flags, "data"> & {
  label?: string;
  readOnly?: boolean;
  list?: boolean;
  revoke?: string;
};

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
      withEstate(flags, ({ accounts }) => accounts.users.update(name, flags)),
    );
  subcommand(user, "passwd <name>", "set a password, and sign the user out everywhere", "ada")
    .option(...stdin)
    .action(passwd);
  subcommand(user, "remove <name>", "remove an account, with its sign-ins, tokens and grants", "ada").action(
    (name: string, flags: Flags) => withEstate(flags, ({ accounts }) => accounts.users.remove(name)),
  );
  subcommand(user, "list", "list the accounts", "").action((flags: Flags) =>
    withEstate(flags, ({ accounts }) =>
      printRows(
        accounts.users.list().map((one) => [one.name, one.displayName, one.email, one.admin ? "admin" : ""]),
      ),
    ),
  );
  subcommand(
    user,
    "token <name>",
    "print a new access token, for scripts and git",
    "ada --read-only --label backup",
  )
    .option("--label <TEXT>", "what it is for")
    .option("--read-only", "it can change nothing")
    .option("--list", "list the user's tokens instead")
    .option("--revoke <ID>", "revoke one instead")
    .action(token);
}

async function add(name: string, flags: UserFlags): Promise<void> {
  const password = await readPassword(flags.passwordStdin);
  const hash = password === null ? null : await hashPassword(password);
  await withEstate(flags, ({ accounts: { users } }) => {
    const isFirst = !users.any;
    users.add(name, flags, hash);
    if (hash === null)
      console.error(`${name} has no password yet. Set one with "barewiki user passwd ${name}".`);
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
  await withEstate(flags, async ({ accounts }) =>
    accounts.users.setPassword(name, await hashPassword(password)),
  );
}

function token(
  name: string,
  { data, label = "Command line", readOnly = false, list, revoke }: TokenFlags,
): Promise<void> {
  return withEstate({ data }, ({ accounts: { users, secrets } }) => {
    const user = users.get(name).name;
    if (revoke) secrets.revoke("token", user, revoke);
    else if (list)
      printRows(
        secrets
          .list("token", user)
          .map(({ id, detail }) => [id, detail.label, detail.readOnly ? "read-only" : ""]),
      );
    else console.log(secrets.issue("token", user, { label, readOnly }));
  });
}
