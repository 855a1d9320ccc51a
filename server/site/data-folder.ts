import { accessSync, constants, mkdirSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Accounts } from "../accounts/accounts.ts";
import { newRecord, type WikiRecord } from "../accounts/wiki-records.ts";
import { findLayout, type Layout } from "../git/layout.ts";
import { CodedError, hasCode } from "../support/errors.ts";
import { IN_MEMORY } from "../support/sqlite.ts";
import type { Settings } from "./settings.ts";
import { hasSiteDatabase, SITE_DATABASE, type SitePaths } from "./site-paths.ts";
import { ensureStarterWiki } from "./starter.ts";

/** Creates the folder if it is missing. Returns false if we may not write there. */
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

/** Opens a site database, and creates it if the file is missing. Commands that need none don't load its code. */
export async function openAccountsFile(file: string): Promise<Accounts> {
  const [{ Accounts }, { SqliteEngine }] = await Promise.all([
    import("../accounts/accounts.ts"),
    import("../accounts/sqlite/engine.ts"),
  ]);
  return new Accounts(await SqliteEngine.open(file));
}

/** With `toServe`, a repository that we may only read gets accounts in memory, so that it can still be served. */
export async function openAccounts(
  { data, repo, home }: SitePaths,
  { toServe = false } = {},
): Promise<Accounts> {
  if (!ensureWritable(data) && !hasSiteDatabase(data)) {
    if (toServe && (repo ?? home)) return openAccountsFile(IN_MEMORY);
    throw new CodedError(
      "NOT_ALLOWED",
      `This user may not write to ${data}. Run this as the user who runs the server, or name another folder with --data.`,
    );
  }
  const file = join(data, SITE_DATABASE);
  try {
    return await openAccountsFile(file);
  } catch (error) {
    if (!hasCode(error, "EACCES")) throw error;
    throw new CodedError(
      "NOT_ALLOWED",
      `This user may not change ${file}. Run this as its owner, with "sudo -u '#${statSync(file).uid}'", or give the data folder to this user with "chown -R".`,
    );
  }
}

/** Opens the data folder's accounts for as long as `use` takes. */
export async function withAccounts<T>(paths: SitePaths, use: (accounts: Accounts) => Promise<T>): Promise<T> {
  const accounts = await openAccounts(paths);
  try {
    return await use(accounts);
  } finally {
    await accounts.db.close();
  }
}

/** Returns the records of the data folder's wikis. It creates no `site.db` where there is none. */
export async function readRecords(paths: SitePaths): Promise<readonly WikiRecord[]> {
  if (!hasSiteDatabase(paths.data)) return [];
  return withAccounts(paths, ({ wikis }) => wikis.list());
}

/**
 * Returns a path as `site.db` stores it. It is relative to the data folder if the two would be moved together, as
 * `main.git` inside the data folder would. Otherwise it is absolute.
 */
export function storedPath({ data }: SitePaths, path: string): string {
  const fromData = relative(data, path);
  const isInside = fromData.split(sep)[0] !== ".." && !isAbsolute(fromData);
  const holdsData = fromData.split(sep).every((name) => name === "..");
  const isLinkedGitDir = fromData.startsWith(join("..", "worktrees", sep));
  return isInside || holdsData || isLinkedGitDir ? fromData : path;
}

export function storedLayout(paths: SitePaths, layout: Layout): Pick<WikiRecord, "repo" | "workTree"> {
  return {
    repo: storedPath(paths, layout.gitDir),
    workTree: layout.workTree === undefined ? null : storedPath(paths, layout.workTree),
  };
}

/**
 * Returns the first wiki for a data folder that has none yet. Its repository is the one that was named, or else the one
 * that the data folder is in, or else `main.git`.
 */
export function defaultRecord(paths: SitePaths): WikiRecord {
  const repo = paths.repo ?? paths.home;
  if (repo === undefined) return newRecord("main");
  return { ...newRecord("main"), ...storedLayout(paths, findLayout(repo)) };
}

/**
 * Records the first wiki, and makes it from the starter pages if it does not exist. Its branch and folder are
 * recorded later, by a server that has started with them.
 */
export async function ensureFirstWiki(
  accounts: Accounts,
  paths: SitePaths,
  settings: Settings,
): Promise<void> {
  const { db, wikis } = accounts;
  if (await wikis.findFirst()) return;
  const record = defaultRecord(paths);
  if ((paths.repo ?? paths.home) === undefined) {
    const branch = settings.branch === "HEAD" ? undefined : settings.branch;
    await ensureStarterWiki(resolve(paths.data, record.repo), { branch, subdir: settings.subdir });
  }
  await db.write(async () => {
    // Another process may have started at the same moment.
    if (!(await wikis.findFirst())) await wikis.add(record);
  });
}
