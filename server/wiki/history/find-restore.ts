import type { PathEntry } from "../../git/lookup.ts";
import { WikiError } from "../errors.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Wiki } from "../wiki.ts";
import { movedTo, pathInHistory, versionIn } from "./follow-moves.ts";

export interface Restore {
  /** The file as it was in the old version. */
  readonly version: PathEntry;
  /** The path that it would be restored to. A file that has been moved since keeps its new path. */
  readonly path: string;
}

/** Finds what restoring `address` from `old` would write into `now`. Throws NOT_FOUND if `old` lacks the file. */
export async function findRestore(
  wiki: Wiki,
  address: string,
  old: Snapshot,
  now: Snapshot,
): Promise<Restore> {
  const file = now.locate(address) ?? old.locate(address);
  const path = file?.path ?? (await pathInHistory(wiki, now, address)) ?? address;
  const version = await versionIn(wiki, now, path, old);
  if (!version) {
    throw new WikiError(
      "NOT_FOUND",
      `That version of the wiki has no “${address}”. Choose another from its history.`,
    );
  }
  const current = now.file(path) ?? (await movedTo(wiki, now, path));
  return { version, path: current?.path ?? path };
}
