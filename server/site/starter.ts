import { existsSync } from "node:fs";
import { readdir, rename, rm } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { Branch } from "../git/branch.ts";
import { syncFolder, uniqueSuffix } from "../git/files.ts";
import { joinPath } from "../git/paths.ts";
import { Repository } from "../git/repository.ts";
import type { TreeChange } from "../git/tree-builder.ts";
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
    const entries = await readdir(starter, { recursive: true, withFileTypes: true });
    const files = entries
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name));
    const storeFile = async (file: string): Promise<TreeChange> => {
      const inStarter = relative(starter, file).replaceAll(sep, "/");
      return { path: joinPath(subdir, inStarter), blob: await repository.makeBlobFromFile(file) };
    };
    const changes = await Promise.all(files.map(storeFile));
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
