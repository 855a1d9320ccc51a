import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LfsStore } from "../../git/lfs/store.ts";
import { Repository } from "../../git/repository.ts";
import { withCredentials } from "../credentials.ts";
import type { GitConfig, GitOptions } from "../git-program.ts";
import { REMOTE_NAME } from "../transfer.ts";
import { runUntilRefused } from "./refusal.ts";

/** Runs `git lfs COMMAND REMOTE ARGS…`. */
export type RunLfs = (command: readonly string[], args: readonly string[]) => Promise<string>;

/** The settings of a repository that say how to reach a host. Only whoever runs the server can change those. */
const CARRIED_OVER = /^(http|credential|url|ssh|lfs)\.|^core\.(sshcommand|askpass|sharedrepository)$/;
/** git-lfs gives up by itself on a connection that stalls. */
const TIMEOUT_MS = 6 * 3_600_000;

/**
 * Lets git-lfs move objects between a repository's store and a host.
 *
 * Run in the repository itself, git-lfs would read its `.lfsconfig`, with which any writer could send the server's
 * requests and credentials elsewhere. So it runs in an empty repository that shares only the store.
 */
export async function withScratchRepository<T>(
  { objects, config: own }: Repository,
  url: string,
  { signal }: Pick<GitOptions, "signal">,
  work: (runLfs: RunLfs, scratch: Repository) => Promise<T>,
): Promise<T> {
  const gitDir = await mkdtemp(join(tmpdir(), "barewiki-lfs-"));
  const config: GitConfig = [
    ...own.entries
      .filter(([key]) => CARRIED_OVER.test(key))
      .map(([key, value]) => [key, value ?? "true"] as const),
    ["lfs.storage", LfsStore.beside(objects).folder],
    ["lfs.locksVerify", "false"],
    ["lfs.fetchInclude", ""],
    ["lfs.fetchExclude", ""],
    ["lfs.fetchRecentAlways", "false"],
    // A sync is tried again anyway, and pages wait for this.
    ["lfs.transfer.maxRetries", "2"],
  ];
  const runLfs: RunLfs = (command, args) =>
    withCredentials(url, { gitDir, config, signal, timeoutMs: TIMEOUT_MS }, (address, signedIn) => {
      const withRemote: GitConfig = [...(signedIn.config ?? []), [`remote.${REMOTE_NAME}.url`, address]];
      return runUntilRefused(
        ["lfs", ...command, REMOTE_NAME, ...args],
        { ...signedIn, config: withRemote },
        gitDir,
      );
    });
  try {
    const scratch = await Repository.init(gitDir);
    return await work(runLfs, scratch).finally(() => scratch.close());
  } finally {
    await rm(gitDir, { recursive: true, force: true });
  }
}
