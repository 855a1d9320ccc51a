import type { Logger } from "pino";
import type { Accounts } from "../accounts/accounts.ts";
import type { Remote } from "../accounts/remotes.ts";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import type { Wiki } from "../wiki/wiki.ts";
import type { Settings } from "./settings.ts";
import type { SitePaths } from "./site-paths.ts";

/** What background work needs of the `Site` that runs it. That class describes each member. */
export interface RunningSite {
  readonly paths: SitePaths;
  readonly settings: Settings;
  readonly accounts: Accounts;
  readonly log: Logger;
  readonly records: readonly WikiRecord[];
  readonly remotes: readonly Remote[];
  readonly openWikis: readonly Wiki[];
  refresh(): Promise<void>;
  find(name: string): WikiRecord | null;
  getWiki(record: WikiRecord): Wiki;
}
