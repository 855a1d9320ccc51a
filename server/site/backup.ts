import { chmod, lchown, mkdir, open, readdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { Accounts } from "../accounts/accounts.ts";
import { AccountError } from "../accounts/errors.ts";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import { GitError } from "../git/errors.ts";
import { listFolder, syncFolder, uniqueSuffix } from "../git/files.ts";
import type { Layout } from "../git/layout.ts";
import { fullRefName } from "../git/repository.ts";
import { isPartialClone, PARTIAL_CLONE_REMEDY } from "../git/storage/partial-clone.ts";
import { type GitOptions, requireGit } from "../remote/git-program.ts";
import { trustingRepository } from "../remote/trust.ts";
import { hasCode } from "../support/errors.ts";
import { copySettings } from "./backup-settings.ts";
import { copyInto, type ProgressOptions } from "./copy.ts";
import { defaultRecord, openAccountsFile, withAccounts } from "./data-folder.ts";
import { type Doubt, firstWikiForCommand } from "./first-wiki.ts";
import { defaultTitle } from "./open-wiki.ts";
import { findOtherOwner, type Owner } from "./owner.ts";
import type { Settings } from "./settings.ts";
import { hasSiteDatabase, SITE_DATABASE, type SitePaths } from "./site-paths.ts";
import { readRepository, withSettledBranch } from "./wiki-source.ts";

const ATTEMPTS = 3;
const RESTORED = "This data folder is a backup, and the server that it was taken from may still be running.";

export interface BackupReport {
  /** How many remotes the copy has. All are paused. */
  readonly remotes: number;
  /** Set if the data folder could not say what its first wiki serves. */
  readonly doubt: Doubt | null;
}

/**
 * Copies every wiki, with its suggestions, and the accounts. `target` appears whole or not at all. It is a data folder
 * that serves the same branches and folders from repositories of its own, and it belongs to the data's owner.
 */
export async function backUp(
  paths: SitePaths,
  settings: Settings,
  target: string,
  options: ProgressOptions,
): Promise<BackupReport> {
  const out = resolve(target);
  requireGit();
  if (listFolder(out).length > 0) {
    throw new AccountError("NAME_TAKEN", `${out} is not empty. Name a new folder for each backup.`);
  }
  const draft = `${out}.${uniqueSuffix()}.tmp`;
  await mkdir(dirname(out), { recursive: true });
  await mkdir(draft, { mode: 0o700 });
  try {
    // The site database is copied first, because it says which wikis there are.
    const file = join(draft, SITE_DATABASE);
    const copy = await copyAccounts(paths, file);
    const report = await copyWikis(paths, settings, copy, draft, options).finally(() => copy.db.close());
    await copySettings(paths.data, draft);
    await flushFile(file);
    const owner = findOtherOwner(paths);
    if (owner) await giveTo(owner, draft);
    await rename(draft, out);
    await syncFolder(dirname(out));
    return report;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

/** Copies `site.db` to `file`, and opens the copy. If the data folder has none yet, only the copy gets one. */
async function copyAccounts(paths: SitePaths, file: string): Promise<Accounts> {
  if (hasSiteDatabase(paths.data)) {
    await withAccounts(paths, ({ db }) => db.engine.copyTo(file));
    await chmod(file, 0o600);
  }
  const copy = await openAccountsFile(file);
  if (!(await copy.wikis.findFirst())) await copy.wikis.add(defaultRecord(paths));
  return copy;
}

async function copyWikis(
  paths: SitePaths,
  settings: Settings,
  { wikis, remotes }: Accounts,
  draft: string,
  options: ProgressOptions,
): Promise<BackupReport> {
  const [stored, ...others] = await wikis.list();
  const { record, doubt } = firstWikiForCommand({ ...paths, asked: {} }, stored as WikiRecord, settings);
  const first: WikiRecord = { ...record, knowledge: doubt === "in-doubt" ? doubt : "recorded" };
  for (const original of [first, ...others]) {
    await wikis.update(await copyWiki(paths, original, draft, options));
  }

  const copiedRemotes = await remotes.list();
  for (const { wiki, name, paused } of copiedRemotes) {
    if (!paused) await remotes.pause(wiki, name, RESTORED);
    await remotes.setState(wiki, name, { restored: true });
  }
  return { remotes: copiedRemotes.length, doubt };
}

/** Returns the wiki's record for the copy. It names no path outside the copy. */
async function copyWiki(
  paths: SitePaths,
  record: WikiRecord,
  draft: string,
  options: ProgressOptions,
): Promise<WikiRecord> {
  const repo = `${record.name}.git`;
  const { layout, served, title } = readRepository(paths, record, (repository) => ({
    layout: repository.layout,
    served: withSettledBranch(repository, record),
    title: defaultTitle(record, repository),
  }));
  await trustingRepository(layout.gitDir, (env) => copyRefs(join(draft, repo), layout, { ...options, env }));
  // The source's HEAD names whichever branch is checked out there, which need not be the one that is served.
  const ref = fullRefName(served.branch ?? "HEAD");
  if (ref.startsWith("refs/heads/")) {
    await writeFile(join(draft, repo, "HEAD"), `ref: ${ref}\n`, { flush: true });
  }
  return { ...served, repo, workTree: null, defaultTitle: title };
}

/**
 * Git reads the refs and then all that they lead to, so the copy is of one moment. A repack at the same time can make
 * the copy fail, and then it is tried again. It can't make the copy wrong.
 */
async function copyRefs(
  path: string,
  { gitDir, commonDir }: Layout,
  options: ProgressOptions & Pick<GitOptions, "env">,
): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await copyInto(path, gitDir, ["refs/"], options);
    } catch (error) {
      if (!hasCode(error, "GIT_FAILED") || options.signal?.aborted) throw error;
      if (isPartialClone(join(commonDir, "objects"))) {
        const message = `${commonDir} is a partial clone, so it can't be copied whole. ${PARTIAL_CLONE_REMEDY}`;
        throw new GitError("OBJECT_MISSING", message, { cause: error });
      }
      if (attempt === ATTEMPTS) throw error;
      await rm(path, { recursive: true, force: true });
    }
  }
}

/** Changes the owner of the folder itself last. Until then only root can enter it, so nobody can swap a path for a link. */
async function giveTo({ uid, gid }: Owner, folder: string): Promise<void> {
  for (const path of await readdir(folder, { recursive: true })) await lchown(join(folder, path), uid, gid);
  await lchown(folder, uid, gid);
}

async function flushFile(file: string): Promise<void> {
  const handle = await open(file, "r+");
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}
