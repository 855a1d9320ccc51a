import { type Dirent, lstatSync, readFileSync } from "node:fs";
import { readdir, readlink, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { Attributes } from "../git/attributes/attributes.ts";
import { addContent, asPointer } from "../git/attributes/convert.ts";
import { Branch } from "../git/branch.ts";
import { diskContent } from "../git/content.ts";
import { joinPath } from "../git/paths.ts";
import { Repository } from "../git/repository.ts";
import { EXECUTABLE_MODE, FILE_MODE, SYMLINK_MODE } from "../git/tree.ts";
import type { TreeChange } from "../git/tree-builder.ts";
import { BAREWIKI } from "../git/user.ts";
import { type ProgressOptions, warnOfMissingFiles } from "./copy.ts";

const AT_ONCE = 16;

/**
 * Creates a repository at `path` with one commit of all that `source` holds, but for git's own data and the folder
 * `except`. Files are stored as the source's
 * `.gitattributes` say. It needs no git program.
 */
export async function commitFolder(
  path: string,
  source: string,
  except: string,
  options: ProgressOptions,
): Promise<void> {
  const { onProgress, signal } = options;
  const repository = await Repository.init(path);
  const attributes = new Attributes(repository, (name) => {
    const file = join(source, name);
    return lstatSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file) : null;
  });
  const changes: TreeChange[] = [];
  const pointersOnly: string[] = [];

  const storeFile = async (folder: string, entry: Dirent): Promise<TreeChange> => {
    const file = join(source, folder, entry.name);
    const inWiki = joinPath(folder, entry.name);
    if (entry.isSymbolicLink()) {
      const blob = await repository.makeBlob(await readlink(file));
      return { path: inWiki, mode: SYMLINK_MODE, blob };
    }
    const { mode, size } = await stat(file);
    const content = diskContent(file, size);
    const conversion = attributes.conversion(inWiki);
    if (conversion === "lfs" && (await asPointer(content))) pointersOnly.push(inWiki);
    const blob = await addContent(repository, content, conversion);
    const isExecutable = (mode & 0o100) !== 0;
    return { path: inWiki, mode: isExecutable ? EXECUTABLE_MODE : FILE_MODE, blob };
  };

  const storeFolder = async (folder: string): Promise<void> => {
    const all = await readdir(join(source, folder), { withFileTypes: true });
    const entries = all.filter(({ name }) => name !== ".git");
    const files = entries.filter((entry) => entry.isFile() || entry.isSymbolicLink());
    while (files.length > 0) {
      signal?.throwIfAborted();
      const batch = files.splice(0, AT_ONCE).map((entry) => storeFile(folder, entry));
      // If one fails, the others must still end before the repository is removed.
      await Promise.allSettled(batch);
      changes.push(...(await Promise.all(batch)));
      onProgress?.(`Reading files: ${changes.length.toLocaleString("en")}`);
    }
    for (const entry of entries) {
      const isWanted = entry.isDirectory() && resolve(source, folder, entry.name) !== except;
      if (isWanted) await storeFolder(joinPath(folder, entry.name));
    }
  };

  try {
    await storeFolder("");
    await new Branch(repository).advance(async () => ({
      changes,
      author: BAREWIKI,
      message: "Import the pages",
      portable: false,
      lookalikes: true,
    }));
    warnOfMissingFiles(options, pointersOnly);
  } finally {
    await repository.close();
  }
}
