import type { PathEntry } from "../../git/lookup.ts";
import { baseName, parentFolder } from "../../git/paths.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { Finder } from "./finder.ts";
import { looseKey } from "./names.ts";

export interface Completion {
  readonly path: string;
  /** What to write between the brackets. */
  readonly name: string;
}

const MAX_COMPLETIONS = 20;

/** The shortest name by which a wiki link in `folder` reaches `file`. */
async function nameToWrite(finder: Finder, file: Pick<PathEntry, "path">, folder: string): Promise<string> {
  const address = finder.snapshot.shortAddress(file.path);
  for (const name of [baseName(address), address]) {
    if ((await finder.find(name, folder))?.path === file.path) return name;
  }
  return `/${address}`;
}

/** The pages and files that someone who has typed `[[typed` in the page at `from` may mean. */
export async function completeName(
  wiki: Wiki,
  snapshot: Snapshot,
  typed: string,
  from: string,
): Promise<Completion[]> {
  const { names } = wiki;
  await names.include(snapshot.root);
  const within = looseKey(parentFolder(typed));
  const paths = new Set<string>();
  for (const path of names.resembling(baseName(typed))) {
    if (looseKey(parentFolder(path)).includes(within) && snapshot.file(path)?.path === path) paths.add(path);
    if (paths.size === MAX_COMPLETIONS) break;
  }
  const finder = new Finder(names, snapshot);
  return Promise.all(
    [...paths].map(async (path) => ({ path, name: await nameToWrite(finder, { path }, parentFolder(from)) })),
  );
}
