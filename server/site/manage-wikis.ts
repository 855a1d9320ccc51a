import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Accounts } from "../accounts/accounts.ts";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import { newRecord } from "../accounts/wiki-records.ts";
import { Repository } from "../git/repository.ts";
import { storedPath } from "./data-folder.ts";
import { recall } from "./first-wiki.ts";
import { openWiki } from "./open-wiki.ts";
import { parseSetting, SETTINGS_FILE, type Settings, UsageError } from "./settings.ts";
import type { SitePaths } from "./site-paths.ts";
import { haveSameSource, settleBranch, withChoice, withoutBranchFromHead } from "./wiki-source.ts";

/** As typed. An empty text clears a value, and one that is left out stays. */
export type WikiChanges = Partial<Record<"repo" | "branch" | "subdir" | "title" | "home", string>>;

export interface SiteData {
  readonly accounts: Accounts;
  readonly paths: SitePaths;
  readonly settings: Settings;
}

function withDescription(record: WikiRecord, { title, home }: WikiChanges): WikiRecord {
  const text = (typed: string | undefined, old: string | null): string | null =>
    typed === undefined ? old : typed.trim() || null;
  return { ...record, title: text(title, record.title), home: text(home, record.home) };
}

function withSource(paths: SitePaths, record: WikiRecord, { repo, branch, subdir }: WikiChanges): WikiRecord {
  const path = repo ? storedPath(paths, resolve(repo)) : record.repo;
  const moved =
    path === record.repo
      ? record
      : { ...withoutBranchFromHead(record), repo: path, workTree: null, defaultTitle: null };
  // The settings form sends the recorded branch back, which is no request for it by name.
  const keepsBranch = branch === undefined || branch === moved.branch;
  return withChoice(moved, {
    branch: keepsBranch ? undefined : parseSetting("branch", branch.trim() || "HEAD", "The branch"),
    subdir: subdir === undefined ? undefined : parseSetting("subdir", subdir, "The folder"),
  });
}

/** The first wiki's settings go before its record, so a change against them would have no effect. */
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
  if (!changes.repo && !existsSync(path))
    await (await Repository.init(path, { branch: record.branch ?? undefined })).close();
  await checkOpens(site, record);
  await accounts.wikis.add(settleBranch(paths, record));
}

export async function changeWiki(site: SiteData, name: string, changes: WikiChanges): Promise<void> {
  const { accounts, paths, settings } = site;
  const old = recall(paths, await accounts.wikis.get(name)).record;
  const namesPart = changes.branch !== undefined || changes.subdir !== undefined;
  const knowledge = namesPart ? "recorded" : old.knowledge;
  const changed = { ...withDescription(withSource(paths, old, changes), changes), knowledge };
  // A branch that was never recorded is not to be guessed from HEAD.
  const needsBranch = namesPart || (changes.repo && knowledge === "recorded");
  const record = needsBranch ? settleBranch(paths, changed) : changed;
  const first = await accounts.wikis.findFirst();
  if (old.name === first?.name) checkSettingsAllow(settings, old, record);
  await checkOpens(site, record);
  const revision = haveSameSource(old, record) ? old.revision : old.revision + 1;
  await accounts.wikis.update({ ...record, revision });
}
