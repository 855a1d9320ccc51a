import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type GitConfig, RemoteError } from "../git-program.ts";

const PROGRAM = process.platform === "win32" ? "git-lfs.exe" : "git-lfs";

/**
 * The filter takes objects from the repository's own store, and leaves a pointer where one is not there. It must not
 * download, because it would do so from the address in `.lfsconfig`, which any writer can change. These settings
 * override that file's.
 */
const OFFLINE_FILTER = [
  "git",
  "-c lfs.url=file:///dev/null",
  "-c lfs.skipDownloadErrors=true",
  "-c lfs.fetchInclude=",
  "-c lfs.fetchExclude=",
  "lfs filter-process",
].join(" ");

/** True if git-lfs is installed. It is looked for where git would look, so no process is started. */
export function hasGitLfs(): boolean {
  const { PATH = "", GIT_EXEC_PATH = "" } = process.env;
  const folders = [GIT_EXEC_PATH, ...PATH.split(delimiter)].filter(Boolean);
  return folders.some((folder) => existsSync(join(folder, PROGRAM)));
}

/** `what` is the subject of the message, such as "Fetching them". */
export function requireGitLfs(what: string): void {
  if (!hasGitLfs()) {
    throw new RemoteError(
      "GIT_MISSING",
      `This wiki keeps files in Git LFS. ${what} needs the git-lfs program, which is not installed on the server. Install git-lfs.`,
    );
  }
}

/** Settings for every git command that reads or writes a work tree. Git starts the filter only for a file in LFS. */
export function lfsFilterConfig(): GitConfig {
  const installed = hasGitLfs();
  return [
    ["filter.lfs.process", installed ? OFFLINE_FILTER : ""],
    ["filter.lfs.clean", ""],
    ["filter.lfs.smudge", ""],
    ["filter.lfs.required", String(installed)],
  ];
}
