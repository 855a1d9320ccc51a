import { createHash } from "node:crypto";
import { pathInside } from "../../git/paths.ts";
import type { Syncer } from "../../site/syncer.ts";
import { type FileConflict, filesInConflict, versionsOnSide } from "../../wiki/sync/conflicts.ts";
import type { OpenConflict } from "../../wiki/sync/settle.ts";
import type { WebRequest } from "../http/request.ts";

export interface ListedConflict extends OpenConflict {
  readonly syncer: Syncer;
  /** As the wiki knows it. */
  readonly path: string;
  /**
   * Three digests with hyphens between them: of which file it is, of the wiki's version, and of all the versions.
   * So a form that was filled in for other versions is never applied, and can still be told what it was about.
   */
  readonly id: string;
}

function digest(value: unknown): string {
  return createHash("sha1").update(JSON.stringify(value)).digest("hex").slice(0, 12);
}

function identify(remote: string, conflict: FileConflict): string {
  const file = conflict.kind === "name" ? ["name", conflict.path] : [conflict.base?.path ?? conflict.path];
  const ours = versionsOnSide(conflict, "ours").map(({ id }) => id);
  const all = filesInConflict(conflict).map(({ base, ours, theirs }) => [base, ours, theirs]);
  return [[remote, file], ours, all].map(digest).join("-");
}

/** True if two ids are of one file, whatever its versions. */
export function isSameFile(one: string, other: string): boolean {
  return one.split("-")[0] === other.split("-")[0];
}

/** True if the wiki's version of the file is the same in both. */
export function isSameOwnVersion(one: string, other: string): boolean {
  return one.split("-", 2).join() === other.split("-", 2).join();
}

/** The conflicts with all the wiki's remotes. Those outside the wiki's folder are only counted. */
export async function listConflicts(
  request: WebRequest,
): Promise<{ listed: ListedConflict[]; outside: number }> {
  const listed: ListedConflict[] = [];
  let outside = 0;
  for (const syncer of request.syncers) {
    for (const open of await syncer.findConflicts()) {
      const path = pathInside(request.wiki.subdir, open.conflict.path);
      if (path === null) outside++;
      else listed.push({ ...open, syncer, path, id: identify(syncer.remote.name, open.conflict) });
    }
  }
  return { listed, outside };
}
