import { setTimeout as sleep } from "node:timers/promises";
import { listFolder, readText } from "../git/files.ts";
import { Repository } from "../git/repository.ts";
import { hasCode } from "../support/errors.ts";

const CREATION_WAIT_MS = 5000;

/** Makes a bare repository in a missing or empty folder. If another process is doing so too, it waits for that. */
export async function ensureRepository(path: string, branch: string | undefined): Promise<void> {
  try {
    if (listFolder(path).length === 0) {
      const repository = await Repository.init(path, { branch });
      await repository.close();
    }
  } catch (error) {
    if (!hasCode(error, "ALREADY_EXISTS", "EEXIST")) throw error;
  }
  const deadline = performance.now() + CREATION_WAIT_MS;
  while (isHalfMade(path) && performance.now() < deadline) await sleep(10);
}

/** The objects folder is made first, and HEAD last. */
function isHalfMade(path: string): boolean {
  return listFolder(path).includes("objects") && !readText(`${path}/HEAD`);
}
