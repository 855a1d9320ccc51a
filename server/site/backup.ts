import { existsSync } from "node:fs";
import { chmod, copyFile, mkdir, open, rename, rm } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { Accounts } from "../accounts/accounts.ts";
import { AccountError } from "../accounts/errors.ts";
import { hasCode } from "../git/errors.ts";
import { listFolder, syncFolder, uniqueSuffix } from "../git/files.ts";
import { findLayout } from "../git/layout.ts";
import { requireGit } from "../remote/git-program.ts";
import { copyInto, type Watching } from "./copy.ts";
import type { Estate } from "./manage-wikis.ts";
import { SITE_DATABASE } from "./place.ts";
import { SETTINGS_FILE } from "./settings.ts";

const ATTEMPTS = 3;

/** Git reads the refs and then all that they lead to, so the copy is of one moment. A repack can make it fail, but not lie. */
async function copyWiki(path: string, source: string, watching: Watching): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await copyInto(path, findLayout(source).gitDir, ["refs/"], watching);
    } catch (error) {
      if (!hasCode(error, "GIT_FAILED") || attempt === ATTEMPTS || watching.signal?.aborted) throw error;
      await rm(path, { recursive: true, force: true });
    }
  }
}

/** Copies every wiki, with its suggestions, and the accounts. `out` appears whole or not at all, and is a data folder. */
export async function backUp({ accounts, place }: Estate, target: string, watching: Watching): Promise<void> {
  const out = resolve(target);
  requireGit();
  if (listFolder(out).length > 0)
    throw new AccountError("NAME_TAKEN", `${out} is not empty. Name a new folder for each backup.`);
  const draft = `${out}.${uniqueSuffix()}.tmp`;
  await mkdir(draft, { recursive: true, mode: 0o700 });
  try {
    // The accounts first: they say which wikis there are.
    const file = join(draft, SITE_DATABASE);
    accounts.db.sql.run("VACUUM INTO ?", file);
    await chmod(file, 0o600);
    const copy = new Accounts(file);
    try {
      for (const record of copy.wikis.list()) {
        await copyWiki(join(draft, `${record.name}.git`), resolve(place.data, record.repo), watching);
        copy.wikis.update({ ...record, repo: `${record.name}.git` });
      }
    } finally {
      copy.db.close();
    }
    if (existsSync(join(place.data, SETTINGS_FILE)))
      await copyFile(join(place.data, SETTINGS_FILE), join(draft, SETTINGS_FILE));
    const handle = await open(file, "r+");
    await handle.sync().finally(() => handle.close());
    await rename(draft, out);
    await syncFolder(dirname(out));
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
