import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { Accounts } from "../accounts/accounts.ts";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import { IN_MEMORY } from "../catalog/sqlite.ts";
import { hasCode } from "../git/errors.ts";
import { findLayout } from "../git/layout.ts";
import type { Place } from "./place.ts";
import { SITE_DATABASE } from "./place.ts";
import type { Settings } from "./settings.ts";
import { ensureStarterWiki } from "./starter.ts";

/** Makes the folder if need be. False if we may not write there. */
export function ensureWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return true;
  } catch (error) {
    if (hasCode(error, "EACCES", "EROFS", "EPERM")) return false;
    throw error;
  }
}

/** A named repository that we may only read is still served, with no accounts. */
export function openAccounts({ data, repo }: Place): Accounts {
  const file = join(data, SITE_DATABASE);
  return new Accounts(ensureWritable(data) || repo === undefined || existsSync(file) ? file : IN_MEMORY);
}

/** A path for `site.db`: relative where the two would be moved together. */
export function storedPath({ data }: Place, repo: string): string {
  const path = relative(data, repo);
  return path.startsWith("..") && path !== ".." ? repo : path;
}

/** The first wiki of a data folder that has none yet: the named repository, else `main.git`. */
export function defaultRecord(place: Place, { branch, subdir = "" }: Settings): WikiRecord {
  const repo = place.repo === undefined ? "main.git" : storedPath(place, findLayout(place.repo).gitDir);
  return { name: "main", repo, branch: branch ?? null, subdir, title: null, home: null };
}

/** Records the first wiki, and makes it from the starter pages if it does not exist. */
export async function ensureFirstWiki(accounts: Accounts, place: Place, settings: Settings): Promise<void> {
  if (accounts.wikis.list().length > 0) return;
  const record = defaultRecord(place, settings);
  if (place.repo === undefined) await ensureStarterWiki(resolve(place.data, record.repo), settings);
  // The flags of one run are not recorded: the next run may leave them out.
  accounts.db.write(
    () => accounts.wikis.list().length > 0 || accounts.wikis.add({ ...record, branch: null, subdir: "" }),
  );
}

/** The first wiki as this run has it: a named repository, `--branch` and `--subdir` go before its record. */
export function withOverrides(record: WikiRecord, place: Place, settings: Settings): WikiRecord {
  const repo = place.repo === undefined ? record.repo : resolve(place.repo);
  return {
    ...record,
    repo,
    branch: settings.branch ?? record.branch,
    subdir: settings.subdir || record.subdir,
  };
}
