import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { RemoteError, runGit } from "./git-program.ts";

const MAX_LOOSE = 1000;
/** One save in a folder of thousands adds a tree of over 100 KB, so bytes pile up long before the count does. */
const MAX_LOOSE_BYTES = 4 * 2 ** 20;
const MAX_PACKS = 30;

/** Returns 0 for a file that is gone: git may remove one at any moment. */
async function fileSize(file: string): Promise<number> {
  const stats = await stat(file).catch(() => null);
  return stats?.size ?? 0;
}

/** True if the repository has too many loose objects, or too many packs. */
export async function needsRepacking(commonDir: string): Promise<boolean> {
  const objects = join(commonDir, "objects");
  const list = (folder: string): Promise<string[]> => readdir(join(objects, folder)).catch(() => []);
  const fanOutFolders = (await list("")).filter((name) => name.length === 2);
  let count = 0;
  let bytes = 0;
  for (const folder of fanOutFolders) {
    for (const name of await list(folder)) {
      count++;
      bytes += await fileSize(join(objects, folder, name));
      if (count > MAX_LOOSE || bytes > MAX_LOOSE_BYTES) return true;
    }
  }
  const packs = (await list("pack")).filter((name) => name.endsWith(".pack"));
  return packs.length > MAX_PACKS;
}

/** Packs the loose objects, and joins small packs. It deletes no object, so it is safe beside any save or push. */
export async function repack(gitDir: string, signal?: AbortSignal): Promise<void> {
  const options = {
    gitDir,
    signal,
    inBackground: true,
    timeoutMs: 3_600_000,
    config: [
      ["pack.threads", "1"],
      ["pack.windowMemory", "128m"],
    ] as const,
  };
  const command = ["repack", "-d", "-l", "-q", "--no-write-bitmap-index"];
  try {
    await runGit([...command, "--geometric=2"], options);
  } catch (error) {
    // Git before 2.32, and a partial clone, can't join packs that way.
    if (!(error instanceof RemoteError) || signal?.aborted) throw error;
    await runGit(command, options);
  }
}
