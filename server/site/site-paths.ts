import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { findLayout } from "../git/layout.ts";
import { hasCode } from "../support/errors.ts";

/** A branch and a folder that someone asks for. Undefined keeps what is recorded. The folder "" is the whole tree. */
export interface BranchAndFolder {
  readonly branch?: string;
  readonly subdir?: string;
}

/** Where a server's data is. */
export interface SitePaths {
  readonly data: string;
  /** The repository that was named for this run. It overrides the one that the data folder has recorded. */
  readonly repo?: string;
  /** The repository that keeps this data folder in its git directory. It is the first wiki until another is recorded. */
  readonly home?: string;
  /** What a command's own flags and variables ask for, as opposed to the settings file. */
  readonly asked?: BranchAndFolder;
}

export const SITE_DATABASE = "site.db";
const FOLDER_IN_REPOSITORY = "barewiki";

export function hasSiteDatabase(folder: string): boolean {
  return existsSync(join(folder, SITE_DATABASE));
}

/** Returns null if `path` is not a repository. */
function findGitDir(path: string): string | null {
  try {
    return findLayout(path).commonDir;
  } catch (error) {
    if (hasCode(error, "NOT_A_REPOSITORY")) return null;
    throw error;
  }
}

/**
 * Finds the data folder that `--data` names. If `path` is a repository, such as `wiki.git`, the data folder is
 * `wiki.git/barewiki`. The exception is a repository that has a `site.db` at its top, which is the data folder itself.
 */
function findDataFolder(path: string): SitePaths {
  const gitDir = hasSiteDatabase(path) ? null : findGitDir(path);
  if (gitDir) return { data: join(gitDir, FOLDER_IN_REPOSITORY), home: path };
  const parent = dirname(path);
  const parentGitDir = basename(path) === FOLDER_IN_REPOSITORY ? findGitDir(parent) : null;
  const isInGitDir = parentGitDir !== null && parentGitDir === realpathSync(parent);
  return isInGitDir ? { data: path, home: parent } : { data: path };
}

export function findSitePaths({ repo, data }: { repo?: string; data?: string }): SitePaths {
  if (data === undefined && repo !== undefined) {
    return { data: join(findLayout(repo).commonDir, FOLDER_IN_REPOSITORY), repo, home: resolve(repo) };
  }
  return { ...findDataFolder(resolve(data ?? "content-repo")), repo };
}

/**
 * Version 0.1 put a `site.db` at the top of a repository if a command was run before the first `serve`. Returns a
 * warning if the repository has both that and its proper data folder, and null otherwise.
 */
export function warnOfTwoDataFolders({ data, home: repository = data }: SitePaths): string | null {
  const gitDir = hasSiteDatabase(repository) ? findGitDir(repository) : null;
  const proper = gitDir && join(gitDir, FOLDER_IN_REPOSITORY);
  if (!proper || !hasSiteDatabase(proper)) return null;
  return `${repository} has two data folders. "--data ${repository}" uses the ${SITE_DATABASE} at its top, but "serve ${repository}" uses ${proper}. If the first was made by mistake, move that file away.`;
}
