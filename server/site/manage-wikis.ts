import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Accounts } from "../accounts/accounts.ts";
import type { WikiRecord } from "../accounts/wiki-records.ts";
import { newRecord } from "../accounts/wiki-records.ts";
import { Repository } from "../git/repository.ts";
import { storedPath } from "./data-folder.ts";
import { openWiki } from "./open-wiki.ts";
import type { Place } from "./place.ts";
import { parseSetting, type Settings } from "./settings.ts";

/** As typed. An empty text clears a value, and one that is left out stays. */
export type WikiChanges = Partial<Record<"repo" | "branch" | "subdir" | "title" | "home", string>>;

export interface Estate {
  readonly accounts: Accounts;
  readonly place: Place;
  readonly settings: Settings;
}

function changed(
  record: WikiRecord,
  place: Place,
  { repo, branch, subdir, title, home }: WikiChanges,
): WikiRecord {
  const text = (typed: string | undefined, old: string | null): string | null =>
    typed === undefined ? old : typed.trim() || null;
  return {
    name: record.name,
    repo: repo ? storedPath(place, resolve(repo)) : record.repo,
    branch: text(branch && parseSetting("branch", branch, "The branch"), record.branch),
    subdir: subdir === undefined ? record.subdir : (parseSetting("subdir", subdir, "The folder") ?? ""),
    title: text(title, record.title),
    home: text(home, record.home),
  };
}

/** Throws unless the wiki can be served as the record says. */
function checkOpens({ place, settings }: Estate, record: WikiRecord): Promise<void> {
  return openWiki(place, record, settings, { indexed: false }).close();
}

/** Without a repository it gets `<name>.git` in the data folder: a new one, or the one that a removed wiki left. */
export async function addWiki(estate: Estate, name: string, changes: WikiChanges): Promise<void> {
  const { accounts, place } = estate;
  accounts.wikis.checkFree(name);
  const record = changed(newRecord(name), place, changes);
  const path = resolve(place.data, record.repo);
  if (!changes.repo && !existsSync(path))
    await (await Repository.init(path, { branch: record.branch ?? undefined })).close();
  await checkOpens(estate, record);
  accounts.wikis.add(record);
}

export async function changeWiki(estate: Estate, name: string, changes: WikiChanges): Promise<void> {
  const record = changed(estate.accounts.wikis.get(name), estate.place, changes);
  await checkOpens(estate, record);
  estate.accounts.wikis.update(record);
}
