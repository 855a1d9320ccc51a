import type { Logger } from "pino";
import type { Accounts } from "../accounts/accounts.ts";
import type { Settings } from "./settings.ts";

/**
 * Call it when a server starts. Version 0.1 let a proxy into any account by name, so people may have been using
 * accounts with passwords that way. If the server has a proxy they keep them, and the log lists the accounts that are
 * still open to this. If it has none, the accounts are closed to a proxy that is set up later.
 */
export async function reviewUpgradedAccounts(
  { proxy }: Accounts,
  { sso }: Settings,
  log: Logger,
): Promise<void> {
  const names = await proxy.upgradedWithPassword();
  if (names.length === 0) return;
  if (sso) {
    log.warn(
      { accounts: names },
      'Each of these accounts goes to the user of the same name whom the proxy signs in, as in version 0.1. If one should not, run "barewiki user unlink NAME".',
    );
  } else {
    for (const name of names) await proxy.unlink(name);
  }
}
