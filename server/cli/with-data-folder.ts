import type { Remote } from "../accounts/remotes.ts";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import type { SiteData } from "../site/manage-wikis.ts";
import { hasSiteDatabase, warnOfTwoDataFolders } from "../site/site-paths.ts";
import { printable } from "../text/printable.ts";
import { type Flags, readOptions } from "./options.ts";
import { becomeOwner, requireOwner } from "./owner.ts";

export type WikiFlags = Flags & { readonly wiki?: string };

export const DATA_HINT = "If you serve a repository by its name, add --data with that name.";
export const WIKI_HELP = "the wiki, if it is not the first";

/**
 * Opens the data folder for one command, as its owner. With `needsWiki`, an empty data folder gets its first wiki, as
 * on a first start. A data folder inside a repository always gets it, because that repository is the wiki.
 */
export async function withDataFolder<T>(
  flags: Flags,
  work: (site: SiteData) => Promise<T>,
  { needsWiki = false } = {},
): Promise<T> {
  const { paths, settings } = readOptions(undefined, { data: flags.data });
  const { ensureFirstWiki, withAccounts } = await import("../site/data-folder.ts");
  becomeOwner(paths);
  if (!hasSiteDatabase(paths.data)) {
    requireOwner(paths);
    if (flags.data === undefined && !paths.home) {
      console.error(`This starts a new data folder, ${paths.data}. ${DATA_HINT}`);
    }
  }
  const warning = warnOfTwoDataFolders(paths);
  if (warning) console.error(warning);
  return withAccounts(paths, async (accounts) => {
    const mustHaveWiki = needsWiki || paths.home !== undefined;
    if (mustHaveWiki && !(await accounts.wikis.findFirst())) {
      if (!paths.home) requireOwner(paths);
      await ensureFirstWiki(accounts, paths, settings);
    }
    return work({ accounts, paths, settings });
  });
}

/** As `withDataFolder`, for a command that needs the first wiki to exist. */
export function withWikis<T>(flags: Flags, work: (site: SiteData) => Promise<T>): Promise<T> {
  return withDataFolder(flags, work, { needsWiki: true });
}

/** Returns the wiki that `--wiki` or BAREWIKI_WIKI names, or else the first. Throws if there is no such wiki. */
export async function chosenRecord({ accounts }: SiteData, flags: WikiFlags): Promise<WikiRecord> {
  const name = flags.wiki ?? (process.env.BAREWIKI_WIKI || undefined);
  const first = await accounts.wikis.findFirst();
  return accounts.wikis.get(name ?? first?.name ?? "main");
}

/** Returns the remotes of the wiki with this name, or of all wikis. Throws if there is no such wiki. */
export async function listRemotes(
  { accounts }: SiteData,
  wiki: string | undefined,
): Promise<readonly Remote[]> {
  if (!wiki) return accounts.remotes.list(wiki);
  const { name } = await accounts.wikis.get(wiki);
  return accounts.remotes.list(name);
}

/** Prints one line for each row, with a tab between the cells. */
export function printRows(rows: readonly (readonly string[])[]): void {
  for (const row of rows) console.log(row.map(printable).join("\t").trimEnd());
}
