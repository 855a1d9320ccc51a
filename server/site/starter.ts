import { existsSync } from "node:fs";
import { readdir, rename, rm } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { Branch } from "../git/branch.ts";
import { syncFolder, uniqueSuffix } from "../git/files.ts";
import { joinPath } from "../git/paths.ts";
import { Repository } from "../git/repository.ts";
import { BAREWIKI } from "../git/user.ts";
import { packageFile } from "./package-files.ts";

/** Makes a wiki of the starter pages at `path`, unless something is there. It appears whole or not at all. */
export async function ensureStarterWiki(
  path: string,
  { branch, subdir = "" }: { branch?: string; subdir?: string },
): Promise<void> {
  if (existsSync(path)) return;
  const draft = `${path}.${uniqueSuffix()}.tmp`;
  try {
    const repository = await Repository.init(draft, { branch });
    const starter = packageFile("content-repo/starter");
    const files = (await readdir(starter, { recursive: true, withFileTypes: true })).filter((entry) =>
      entry.isFile(),
    );
    const changes = await Promise.all(
      files.map(async ({ parentPath, name }) => ({
        path: joinPath(subdir, relative(starter, join(parentPath, name)).replaceAll(sep, "/")),
        blob: await repository.makeBlobFromFile(join(parentPath, name)),
      })),
    );
    await new Branch(repository).advance(async () => ({
      changes,
      author: BAREWIKI,
      message: "Add the starter pages",
    }));
    await repository.close();
    await rename(draft, path).catch((error: unknown) => {
      // Another process that started at the same moment may have been first.
      if (!existsSync(path)) throw error;
    });
    await syncFolder(dirname(path));
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
