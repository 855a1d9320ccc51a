import { existsSync, statSync } from "node:fs";
import { mkdir, readdir, rename, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { AccountError } from "../accounts/errors.ts";
import { checkWikiName, findRecord, newRecord } from "../accounts/wiki-records.ts";
import { syncFolder, uniqueSuffix } from "../git/files.ts";
import { findLayout } from "../git/layout.ts";
import { isNetworkUrl } from "../remote/transfer.ts";
import { hasCode } from "../support/errors.ts";
import { copyInto, type Watching } from "./copy.ts";
import { ensureFirstWiki, readRecords, withAccounts } from "./data-folder.ts";
import { commitFolder } from "./import-folder.ts";
import type { Settings } from "./settings.ts";
import type { SitePaths } from "./site-paths.ts";

/** `https://github.com/a/Docs.wiki.git` gives `docs`. */
function nameFrom(source: string): string {
  const last =
    source
      .replace(/([/\\]\.git)?[/\\]*$/, "")
      .split(/[/\\:]/)
      .at(-1) ?? "";
  return (
    last
      .replace(/(\.wiki)?(\.git|\.bundle)?$/, "")
      .toLowerCase()
      .replace(/[^a-z0-9_]+/g, "-")
      .replace(/^[-_]+|-$/g, "") || "wiki"
  );
}

/** What git is to fetch from; null for a plain folder. */
function urlOf(source: string): string | null {
  if (source.startsWith("file://") || (isNetworkUrl(source) && !existsSync(source))) return source;
  if (!existsSync(source))
    throw new AccountError(
      "NOT_FOUND",
      `${source} is neither a git URL nor a folder that exists. Check the spelling.`,
    );
  try {
    return statSync(source).isDirectory() ? findLayout(source).gitDir : resolve(source);
  } catch (error) {
    if (hasCode(error, "NOT_A_REPOSITORY")) return null;
    throw error;
  }
}

/** Makes a new wiki of a git URL, a repository or a plain folder, and answers its name. A failure leaves nothing behind. */
export async function importWiki(
  paths: SitePaths,
  settings: Settings,
  source: string,
  given: string | undefined,
  watching: Watching,
): Promise<{ name: string; isFirst: boolean }> {
  const url = urlOf(source);
  const known = await readRecords(paths);
  const isFirst = known.length === 0 && !paths.home && !existsSync(join(paths.data, "main.git"));
  const name = given || (isFirst ? "main" : nameFrom(source));
  const path = join(paths.data, `${name}.git`);
  checkWikiName(name);
  if (findRecord(known, name) || existsSync(path))
    throw new AccountError(
      "NAME_TAKEN",
      `There already is a wiki or a repository “${name}”. Choose another name.`,
    );

  const made = await mkdir(paths.data, { recursive: true });
  let leftover = `${path}.${uniqueSuffix()}.tmp`;
  try {
    await (url
      ? copyInto(leftover, url, ["refs/heads/", "refs/tags/"], watching)
      : commitFolder(leftover, source, paths.data, watching));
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
    if (made && (await readdir(paths.data)).length === 0) await rm(made, { recursive: true });
    throw error;
  }
}
