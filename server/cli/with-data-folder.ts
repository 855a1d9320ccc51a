import type { WikiRecord } from "../accounts/wiki-records.ts";
import type { SiteData } from "../site/manage-wikis.ts";
import { holdsSite, warnOfTwoDataFolders } from "../site/site-paths.ts";
import { printable } from "../text/printable.ts";
import { type Flags, readOptions } from "./options.ts";
import { becomeOwner, requireOwner } from "./owner.ts";

export type WikiFlags = Flags & { readonly wiki?: string };

export const DATA_HINT = "If you serve a repository by its name, add --data with that name.";
export const WIKI_HELP = "the wiki, if it is not the first";

/**
 * Opens the data folder for one command, as its owner. With `needsWiki`, an empty one gets its first wiki, as on a
 * first start. One that is in a repository always does, because there is nothing to make.
 */
export async function withDataFolder<T>(
  flags: Flags,
  work: (site: SiteData) => T | Promise<T>,
  { needsWiki = false } = {},
): Promise<T> {
  const { paths, settings } = readOptions(undefined, { data: flags.data });
  const { ensureFirstWiki, openAccounts } = await import("../site/data-folder.ts");
  becomeOwner(paths);
  if (!holdsSite(paths.data)) {
    requireOwner(paths);
    if (flags.data === undefined && !paths.home)
      console.error(`This starts a new data folder, ${paths.data}. ${DATA_HINT}`);
  }
  const warning = warnOfTwoDataFolders(paths);
  if (warning) console.error(warning);
  const accounts = openAccounts(paths);
  try {
    if ((needsWiki || paths.home) && accounts.wikis.list().length === 0) {
      if (!paths.home) requireOwner(paths);
      await ensureFirstWiki(accounts, paths, settings);
    }
    return await work({ accounts, paths, settings });
  } finally {
    accounts.db.close();
  }
}

export function chosenRecord({ accounts }: SiteData, flags: WikiFlags): WikiRecord {
  const name = flags.wiki ?? (process.env.BAREWIKI_WIKI || undefined);
  return accounts.wikis.get(name ?? accounts.wikis.list()[0]?.name ?? "main");
}

/** One line a row, with a tab between the cells. */
export function printRows(rows: readonly (readonly string[])[]): void {
  for (const row of rows) console.log(row.map(printable).join("\t").trimEnd());
}
