import { extname } from "node:path/posix";
import { diskContent, hashContent } from "../../git/content.ts";
import { foldName, portableName } from "../../git/names.ts";
import type { ObjectId } from "../../git/object.ts";
import { joinPath } from "../../git/paths.ts";
import { WikiError } from "../errors.ts";
import { isPage } from "../file-names.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { Conflict } from "./conflict.ts";
import { storeFile } from "./store-file.ts";
import { folderToUse } from "./typed-paths.ts";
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

/** The name that an upload would like, and then `name-2.png` and so on. */
function nameFor(given: string, number: number): string {
  const extension = portableName(extname(given)).slice(0, 20);
  const stem =
    portableName(given.slice(0, given.length - extname(given).length).replace(/^\.+/, ""), 32) || "file";
  return `${stem}${number > 1 ? `-${number}` : ""}${extension}`;
}

/** Stores each file, and gives it the first name that no different file has. `stored` spares a retry that work. */
async function placeFiles(
  wiki: Wiki,
  tip: Snapshot,
  folder: string,
  uploads: readonly Upload[],
  stored: Map<string, ObjectId>,
): Promise<(Uploaded & { blob: ObjectId })[]> {
  const taken = new Map(
    tip
      .tree(folder)
      .entries()
      .map(({ name, id }) => [foldName(name), { name, id }]),
  );
  const placed: (Uploaded & { blob: ObjectId })[] = [];
  for (const { name: given, file, size } of uploads) {
    const content = diskContent(file, size);
    const store = async (name: string): Promise<ObjectId> => {
      const path = joinPath(wiki.subdir, joinPath(folder, name));
      const key = `${file}\0${path}`;
      const id = stored.get(key) ?? (await storeFile(wiki, path, content));
      stored.set(key, id);
      return id;
    };
    const blob = await store(nameFor(given, 1));
    // The same file may have been committed unconverted, before its attributes were set.
    const unconverted = taken.has(foldName(nameFor(given, 1))) ? await hashContent(content) : null;
    for (let number = 1; ; number++) {
      const name = nameFor(given, number);
      const holder = taken.get(foldName(name));
      if (holder && holder.id !== blob && holder.id !== unconverted) continue;
      // A numbered name may have other attributes than the first.
      const own = holder ?? { name, id: number === 1 ? blob : await store(name) };
      taken.set(foldName(name), own);
      placed.push({ path: joinPath(folder, own.name), renamed: number > 1, blob: own.id });
      break;
    }
  }
  return placed;
}

/** Adds files to a folder as one commit. It never replaces a file, and does not add one that is already there. */
export async function uploadFiles(
  wiki: Wiki,
  intent: Omit<Intent, "base">,
  folder: string,
  uploads: readonly Upload[],
): Promise<Uploaded[]> {
  if (uploads.length === 0) throw new WikiError("BAD_INPUT", "Choose a file to upload.");
  for (const { name, size } of uploads) if (isPage(name)) wiki.checkPageSize(size);
  const stored = new Map<string, ObjectId>();
  for (let attempt = 1; ; attempt++) {
    const base = wiki.tip();
    const placed = await placeFiles(wiki, base, folderToUse(base, folder), uploads, stored);
    const summary = `Upload ${placed.length === 1 ? placed[0]?.path : `${placed.length} files`}`;
    try {
      await writeChanges(wiki, {
        ...intent,
        base,
        summary,
        stored: true,
        changes: placed.map(({ path, blob }) => ({ path, blob })),
      });
      return placed.map(({ path, renamed }) => ({ path, renamed }));
    } catch (error) {
      // Someone took one of the names just now.
      if (!(error instanceof Conflict) || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}
