import { existsSync } from "node:fs";
import { appendFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { LfsStore } from "../git/lfs/store.ts";
import { isRefName } from "../git/refs/refs.ts";
import { Repository } from "../git/repository.ts";
import type { GitOptions } from "../remote/git-program.ts";
import { findLargeFiles, mentionsLfs } from "../remote/lfs/scan.ts";
import { downloadObjects, localStore } from "../remote/lfs/transfer.ts";
import { copyRepository, isNetworkUrl } from "../remote/transfer.ts";
import { errorMessage, hasCode } from "../support/errors.ts";

export interface Watching extends Pick<GitOptions, "onProgress" | "signal"> {
  /** Called with a sentence about something that had to be left out. */
  readonly onWarning?: (text: string) => void;
}

const MAX_NAMED_FILES = 5;

/** Tells of the files whose Git LFS objects could not be had, if there are any. */
export function warnOfMissingFiles({ onWarning }: Watching, paths: readonly string[]): void {
  const names = [...new Set(paths)].map((path) => `“${path.replace(/\p{Cc}/gu, "")}”`);
  if (names.length === 0) return;
  const more = names.length > MAX_NAMED_FILES ? ` and ${names.length - MAX_NAMED_FILES} more` : "";
  onWarning?.(
    `Git LFS content is missing from the source for ${names.slice(0, MAX_NAMED_FILES).join(", ")}${more}, so it was left out. To mend that, run “git lfs fetch --all” in the source, or push to it from a clone that has the files.`,
  );
}

/** Gets the Git LFS objects that the history of any ref points to. */
async function copyLargeFiles(repository: Repository, url: string, watching: Watching): Promise<void> {
  const { objects } = repository;
  const targets = (await repository.listRefs()).map(({ id }) => objects.peel(id));
  const tips = targets.filter(({ type }) => type === "commit").map(({ id }) => id);
  const store = isNetworkUrl(url) ? null : localStore(url);
  let usesLfs = store !== null && existsSync(store.folder);
  for (const tip of tips) usesLfs ||= await mentionsLfs(objects, objects.commit(tip).tree);
  if (!usesLfs) return;
  // A copy must hold its objects itself, even if this user's settings name one store for all repositories.
  const { commonDir } = repository.layout;
  if (new LfsStore(commonDir).folder !== join(commonDir, "lfs"))
    await appendFile(join(commonDir, "config"), "[lfs]\n\tstorage = lfs\n", { flush: true });
  const files = await findLargeFiles(repository, { tips }, watching.signal);
  const missing = await downloadObjects(repository, url, files, watching).catch((error: unknown) => {
    // The pages are worth having even if the host's LFS is down or over its quota.
    if (!hasCode(error, "GIT_FAILED") || watching.signal?.aborted) throw error;
    watching.onWarning?.(`${errorMessage(error)} A remote that you add for this address will fetch them.`);
    return [];
  });
  warnOfMissingFiles(
    watching,
    missing.map(({ path }) => path),
  );
}

/**
 * Makes a bare repository at `path` with the source's refs under `prefixes` and their Git LFS objects, and with the
 * same branch as its HEAD.
 */
export async function copyInto(
  path: string,
  url: string,
  prefixes: readonly string[],
  watching: Watching,
): Promise<void> {
  const repository = await Repository.init(path);
  try {
    const named = await copyRepository(
      url,
      prefixes.map((prefix) => `+${prefix}*:${prefix}*`),
      { ...watching, gitDir: path },
    );
    const branches = (await repository.listRefs("refs/heads/")).map(({ name }) => name);
    const usual = [`refs/heads/${named}`, "refs/heads/main", "refs/heads/master"].find((ref) =>
      branches.includes(ref),
    );
    const head = usual ?? branches[0] ?? `refs/heads/${named ?? "main"}`;
    if (isRefName(head)) await writeFile(join(path, "HEAD"), `ref: ${head}\n`, { flush: true });
    await copyLargeFiles(repository, url, watching);
  } finally {
    await repository.close();
  }
}
