import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Accounts } from "../accounts/accounts.ts";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import { newRecord } from "../accounts/wiki-records.ts";
import { Repository } from "../git/repository.ts";
import { storedPath } from "./data-folder.ts";
import { completeOldRecord } from "./first-wiki.ts";
import { openWiki } from "./open-wiki.ts";
import { parseSetting, SETTINGS_FILE, type Settings, UsageError } from "./settings.ts";
import type { SitePaths } from "./site-paths.ts";
import { haveSameSource, settleBranch, withBranchAndFolder, withoutBranchFromHead } from "./wiki-source.ts";

/** As typed. An empty field clears its value. A field that is left out stays as it is. */
export type WikiChanges = Partial<Record<"repo" | "branch" | "subdir" | "title" | "home", string>>;

export interface SiteData {
  readonly accounts: Accounts;
  readonly paths: SitePaths;
  readonly settings: Settings;
}

function changedText(typed: string | undefined, old: string | null): string | null {
  if (typed === undefined) return old;
  return typed.trim() || null;
}

function withDescription(record: WikiRecord, { title, home }: WikiChanges): WikiRecord {
  return { ...record, title: changedText(title, record.title), home: changedText(home, record.home) };
}

function withRepository(paths: SitePaths, record: WikiRecord, repo: string | undefined): WikiRecord {
  const path = repo ? storedPath(paths, resolve(repo)) : record.repo;
  if (path === record.repo) return record;
  return { ...withoutBranchFromHead(record), repo: path, workTree: null, defaultTitle: null };
}

function withSource(paths: SitePaths, record: WikiRecord, { repo, branch, subdir }: WikiChanges): WikiRecord {
  const moved = withRepository(paths, record, repo);
  // The settings form sends the recorded branch back unchanged. That does not count as asking for it by name.
  const keepsBranch = branch === undefined || branch === moved.branch;
  return withBranchAndFolder(moved, {
    branch: keepsBranch ? undefined : parseSetting("branch", branch.trim() || "HEAD", "The branch"),
    subdir: subdir === undefined ? undefined : parseSetting("subdir", subdir, "The folder"),
  });
}

/** The server's settings override the first wiki's record. Throws if a change would therefore have no effect. */
function checkSettingsAllow(settings: Settings, old: WikiRecord, record: WikiRecord): void {
  for (const name of ["branch", "subdir"] as const) {
    const set = settings[name];
    if (set === undefined || record[name] === old[name] || record[name] === set) continue;
    throw new UsageError(
      `The server's setting “${name}” is “${set || "."}”, and goes before this. Take it out of the server's options, its environment or ${SETTINGS_FILE} first.`,
    );
  }
}

/** Throws unless the wiki can be served as the record says. */
function checkOpens({ paths, settings }: SiteData, record: WikiRecord): Promise<void> {
  return openWiki(paths, record, settings, { indexed: false }).close();
}

/** Without a repository it gets `<name>.git` in the data folder: a new one, or the one that a removed wiki left. */
export async function addWiki(site: SiteData, name: string, changes: WikiChanges): Promise<void> {
  const { accounts, paths } = site;
  await accounts.wikis.checkFree(name);
  const record = withDescription(withSource(paths, newRecord(name), changes), changes);
  const path = resolve(paths.data, record.repo);
  if (!changes.repo && !existsSync(path)) {
    const repository = await Repository.init(path, { branch: record.branch ?? undefined });
    await repository.close();
  }
  await checkOpens(site, record);
  await accounts.wikis.add(settleBranch(paths, record));
}

export async function changeWiki(site: SiteData, name: string, changes: WikiChanges): Promise<void> {
  const { accounts, paths, settings } = site;
  const old = completeOldRecord(paths, await accounts.wikis.get(name)).record;
  const namesBranchOrFolder = changes.branch !== undefined || changes.subdir !== undefined;
  const knowledge = namesBranchOrFolder ? "recorded" : old.knowledge;
  const changed = { ...withDescription(withSource(paths, old, changes), changes), knowledge };
  // If version 0.1 left the branch unrecorded, it must not be guessed from HEAD.
  const needsBranch = namesBranchOrFolder || (changes.repo && knowledge === "recorded");
  const record = needsBranch ? settleBranch(paths, changed) : changed;
  const first = await accounts.wikis.findFirst();
  if (old.name === first?.name) checkSettingsAllow(settings, old, record);
  await checkOpens(site, record);
  const revision = haveSameSource(old, record) ? old.revision : old.revision + 1;
  await accounts.wikis.update({ ...record, revision });
}
