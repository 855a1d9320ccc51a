import { lstatSync, readFileSync } from "node:fs";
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
import { type Watching, warnOfMissingFiles } from "./copy.ts";

const AT_ONCE = 16;

/**
 * One commit of all that the folder holds, except git's own data and `except`. Files are stored as the folder's
 * `.gitattributes` say. It needs no git program.
 */
export async function commitFolder(
  path: string,
  source: string,
  except: string,
  watching: Watching,
): Promise<void> {
  const { onProgress, signal } = watching;
  const repository = await Repository.init(path);
  const attributes = new Attributes(repository, (name) => {
    const file = join(source, name);
    return lstatSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file) : null;
  });
  const changes: TreeChange[] = [];
  const pointersOnly: string[] = [];
  const add = async (folder: string): Promise<void> => {
    const entries = (await readdir(join(source, folder), { withFileTypes: true })).filter(
      ({ name }) => name !== ".git",
    );
    const files = entries.filter((entry) => entry.isFile() || entry.isSymbolicLink());
    while (files.length > 0) {
      signal?.throwIfAborted();
      const read = files.splice(0, AT_ONCE).map(async (entry): Promise<TreeChange> => {
        const [file, inWiki] = [join(source, folder, entry.name), joinPath(folder, entry.name)];
        if (entry.isSymbolicLink())
          return { path: inWiki, mode: SYMLINK_MODE, blob: await repository.makeBlob(await readlink(file)) };
        const { mode, size } = await stat(file);
        const content = diskContent(file, size);
        const conversion = attributes.conversion(inWiki);
        if (conversion === "lfs" && (await asPointer(content))) pointersOnly.push(inWiki);
        const blob = await addContent(repository, content, conversion);
        return { path: inWiki, mode: mode & 0o100 ? EXECUTABLE_MODE : FILE_MODE, blob };
      });
      await Promise.allSettled(read);
      changes.push(...(await Promise.all(read)));
      onProgress?.(`Reading files: ${changes.length.toLocaleString("en")}`);
    }
    for (const entry of entries)
      if (entry.isDirectory() && resolve(source, folder, entry.name) !== except)
        await add(joinPath(folder, entry.name));
  };
  try {
    await add("");
    await new Branch(repository).advance(async () => ({
      changes,
      author: BAREWIKI,
      message: "Import the pages",
      portable: false,
      lookalikes: true,
    }));
    warnOfMissingFiles(watching, pointersOnly);
  } finally {
    await repository.close();
  }
}
