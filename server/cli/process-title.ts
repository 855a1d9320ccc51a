import { withoutCredentials } from "../remote/git-program.ts";

/** Every user of a machine can read a process's arguments, and an import may run for hours with a token among them. */
export function hideCredentialsInProcessList(): void {
  const given = process.argv.slice(2).join(" ");
  const shown = withoutCredentials(given);
  if (shown !== given) process.title = `barewiki ${shown}`;
}
