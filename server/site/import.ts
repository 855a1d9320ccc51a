import { existsSync, statSync } from "node:fs";
import { mkdir, readdir, rename, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { AccountError } from "../accounts/errors.ts";
import { checkWikiName, findRecord, newRecord } from "../accounts/wiki-records.ts";
import { syncFolder, uniqueSuffix } from "../git/files.ts";
import { findLayout } from "../git/layout.ts";
import { isNetworkUrl } from "../remote/transfer.ts";
import { hasCode } from "../support/errors.ts";
import { copyInto, type ProgressOptions } from "./copy.ts";
import { ensureFirstWiki, readRecords, withAccounts } from "./data-folder.ts";
import { commitFolder } from "./import-folder.ts";
import type { Settings } from "./settings.ts";
import type { SitePaths } from "./site-paths.ts";

/** Returns a wiki's name for a source. For example, `https://github.com/a/Docs.wiki.git` gives `docs`. */
function suggestName(source: string): string {
  const withoutGitDir = source.replace(/([/\\]\.git)?[/\\]*$/, "");
  const lastPart = withoutGitDir.split(/[/\\:]/).at(-1) ?? "";
  const stem = lastPart.replace(/(\.wiki)?(\.git|\.bundle)?$/, "").toLowerCase();
  const hyphenated = stem.replace(/[^a-z0-9_]+/g, "-");
  return hyphenated.replace(/^[-_]+|-$/g, "") || "wiki";
}

/** Returns what git is to fetch from, or null for a plain folder. Throws if the source does not exist. */
function findGitUrl(source: string): string | null {
  if (source.startsWith("file://") || (isNetworkUrl(source) && !existsSync(source))) return source;
  if (!existsSync(source)) {
    throw new AccountError(
      "NOT_FOUND",
      `${source} is neither a git URL nor a folder that exists. Check the spelling.`,
    );
  }
  try {
    return statSync(source).isDirectory() ? findLayout(source).gitDir : resolve(source);
  } catch (error) {
    if (hasCode(error, "NOT_A_REPOSITORY")) return null;
    throw error;
  }
}

/** Makes a new wiki of a git URL, a repository or a plain folder, and returns its name. A failure leaves nothing behind. */
export async function importWiki(
  paths: SitePaths,
  settings: Settings,
  source: string,
  given: string | undefined,
  options: ProgressOptions,
): Promise<{ name: string; isFirst: boolean }> {
  const url = findGitUrl(source);
  const known = await readRecords(paths);
  const isFirst = known.length === 0 && !paths.home && !existsSync(join(paths.data, "main.git"));
  const defaultName = isFirst ? "main" : suggestName(source);
  const name = given || defaultName;
  const path = join(paths.data, `${name}.git`);
  checkWikiName(name);
  if (findRecord(known, name) || existsSync(path)) {
    throw new AccountError(
      "NAME_TAKEN",
      `There already is a wiki or a repository “${name}”. Choose another name.`,
    );
  }

  const createdFolder = await mkdir(paths.data, { recursive: true });
  // Where the new repository is at the moment, so that a failure can remove it.
  let leftover = `${path}.${uniqueSuffix()}.tmp`;
  try {
    if (url) await copyInto(leftover, url, ["refs/heads/", "refs/tags/"], options);
    else await commitFolder(leftover, source, paths.data, options);
    await withAccounts(paths, async (accounts) => {
      if (!isFirst) await ensureFirstWiki(accounts, paths, settings);
      await rename(leftover, path);
      leftover = path;
      await syncFolder(paths.data);
      await accounts.wikis.add(newRecord(name));
    });
    return { name, isFirst };
  } catch (error) {
    await rm(leftover, { recursive: true, force: true, maxRetries: 3 });
    if (createdFolder && (await readdir(paths.data)).length === 0) {
      await rm(createdFolder, { recursive: true });
    }
    throw error;
  }
}
