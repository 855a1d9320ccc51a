import { extname } from "node:path/posix";
import { foldName, portableName } from "../../git/names.ts";
import type { ObjectId } from "../../git/object.ts";
import { joinPath } from "../../git/paths.ts";
import { WikiError } from "../errors.ts";
import { isPage } from "../file-names.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { Conflict } from "./reconcile.ts";
import { folderToUse } from "./save.ts";
import { type Intent, writeChanges } from "./write.ts";

export interface Upload {
  /** As the person's computer calls it. */
  readonly name: string;
  /** Where its bytes are on the disk. */
  readonly file: string;
  readonly size: number;
}

export interface Uploaded {
  readonly path: string;
  /** True if another file had its name, so that it was given a number. */
  readonly renamed: boolean;
}

const MAX_ATTEMPTS = 100;

/** Each file gets its own name, unless a different file has that: then `name-2.png`, and so on. */
function placeFiles(
  tip: Snapshot,
  folder: string,
  files: readonly { name: string; blob: ObjectId }[],
): (Uploaded & { blob: ObjectId })[] {
  const taken = new Map(
    tip
      .tree(folder)
      .entries()
      .map(({ name, id }) => [foldName(name), { name, id }]),
  );
  return files.map(({ name: given, blob }) => {
    const extension = portableName(extname(given)).slice(0, 20);
    const stem =
      portableName(given.slice(0, given.length - extname(given).length).replace(/^\.+/, ""), 32) || "file";
    for (let number = 1; ; number++) {
      const name = `${stem}${number > 1 ? `-${number}` : ""}${extension}`;
      const holder = taken.get(foldName(name)) ?? { name, id: blob };
      if (holder.id !== blob) continue;
      taken.set(foldName(name), holder);
      return { path: joinPath(folder, holder.name), renamed: number > 1, blob };
    }
  });
}

/** Adds files to a folder as one commit. It never replaces a file, and does not add one that is already there. */
export async function uploadFiles(
  wiki: Wiki,
  intent: Omit<Intent, "base">,
  folder: string,
  uploads: readonly Upload[],
): Promise<Uploaded[]> {
  if (uploads.length === 0) throw new WikiError("BAD_INPUT", "Choose a file to upload.");
  const files: { name: string; blob: ObjectId }[] = [];
  for (const { name, file, size } of uploads) {
    if (isPage(name)) wiki.checkPageSize(size);
    files.push({ name, blob: await wiki.repository.makeBlobFromFile(file) });
  }
  for (let attempt = 1; ; attempt++) {
    const base = wiki.tip();
    const placed = placeFiles(base, folderToUse(base, folder), files);
    const summary = `Upload ${placed.length === 1 ? placed[0]?.path : `${placed.length} files`}`;
    try {
      await writeChanges(wiki, {
        ...intent,
        base,
        summary,
        changes: placed.map(({ path, blob }) => ({ path, blob })),
      });
      return placed.map(({ path, renamed }) => ({ path, renamed }));
    } catch (error) {
      // Someone took one of the names just now.
      if (!(error instanceof Conflict) || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}
