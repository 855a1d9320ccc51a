import { ACCOUNTS } from "./1-accounts.ts";
import { REMOTES } from "./2-remotes.ts";
import { USER_IDS } from "./3-user-ids.ts";
import { WHAT_IS_SERVED } from "./4-what-is-served.ts";
import { SYNC_STATE } from "./5-sync-state.ts";
import { ACCOUNT_STATE } from "./6-account-state.ts";

/**
 * Step n takes `site.db` from version n - 1 to version n, which SQLite keeps as `user_version`.
 * Released steps are never changed: a change to the schema is a new step at the end.
 */
export const MIGRATIONS: readonly string[] = [
  ACCOUNTS,
  REMOTES,
  USER_IDS,
  WHAT_IS_SERVED,
  SYNC_STATE,
  ACCOUNT_STATE,
];
