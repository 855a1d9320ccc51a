import { type Command, InvalidArgumentError } from "commander";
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
  const { data, label = "Command line", readOnly = false, expires = "never", list, revoke } = flags;
  return withDataFolder({ data }, ({ accounts: { users, secrets } }) => {
    if (revoke) return secrets.revoke("token", users.get(name).name, revoke);
    if (list) return printRows(secrets.list("token", users.get(name).name).map(tokenRow));
    const lifetime = parseLifetime(expires);
    console.log(secrets.issue("token", users.getEnabled(name).name, { label, readOnly }, lifetime));
    if (lifetime !== null) console.error(`It expires at ${formatTime(Date.now() + lifetime)}.`);
  });
}
