import { type Command, InvalidArgumentError } from "commander";
import type { Accounts } from "../accounts/accounts.ts";
import { parseLifetime } from "../accounts/lifetime.ts";
import type { Secret } from "../accounts/secrets.ts";
import { errorMessage } from "../support/errors.ts";
import { type Flags, subcommand } from "./options.ts";
import { printRows, withDataFolder } from "./with-data-folder.ts";

type TokenFlags = Pick<Flags, "data"> & {
  label?: string;
  readOnly?: boolean;
  expires?: string;
  list?: boolean;
  revoke?: string;
};

export function addUserToken(user: Command): void {
  subcommand(
    user,
    "token <name>",
    "print a new access token, for scripts and git",
    "ada --read-only --label backup --expires 90d",
  )
    .option("--label <TEXT>", "what it is for")
    .option("--read-only", "it can change nothing")
    .option("--expires <TIME>", "how long it lasts, such as 12h, 90d or 1y (default: never)", checkLifetime)
    .option("--list", "list the user's tokens instead")
    .option("--revoke <ID>", "revoke one instead")
    .action(token);
}

function checkLifetime(text: string): string {
  try {
    parseLifetime(text);
    return text;
  } catch (error) {
    throw new InvalidArgumentError(errorMessage(error));
  }
}

function formatTime(time: number): string {
  return new Date(time).toISOString().replace(/\.\d+Z$/, "Z");
}

function tokenRow({ id, detail, expires }: Secret<"token">): string[] {
  const expiry = expires === null ? "" : `expires ${formatTime(expires)}`;
  return [id, detail.label, detail.readOnly ? "read-only" : "", expiry];
}

function token(name: string, flags: TokenFlags): Promise<void> {
  return withDataFolder({ data: flags.data }, ({ accounts }) => {
    if (flags.revoke) return revokeToken(accounts, name, flags.revoke);
    if (flags.list) return listTokens(accounts, name);
    return issueToken(accounts, name, flags);
  });
}

async function revokeToken({ users, secrets }: Accounts, name: string, id: string): Promise<void> {
  const user = await users.get(name);
  await secrets.revoke("token", user.name, id);
}

async function listTokens({ users, secrets }: Accounts, name: string): Promise<void> {
  const user = await users.get(name);
  const tokens = await secrets.list("token", user.name);
  printRows(tokens.map(tokenRow));
}

async function issueToken({ users, secrets }: Accounts, name: string, flags: TokenFlags): Promise<void> {
  const { label = "Command line", readOnly = false, expires = "never" } = flags;
  const lifetime = parseLifetime(expires);
  const user = await users.getEnabled(name);
  console.log(await secrets.issue("token", user.name, { label, readOnly }, lifetime));
  if (lifetime !== null) console.error(`It expires at ${formatTime(Date.now() + lifetime)}.`);
}
