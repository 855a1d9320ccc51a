// A conflict's id is three digests with hyphens between them: of which file it is, of the wiki's version, and of all
// the versions. So a form that was filled in for other versions is never applied, but its file can still be found.
import { createHash } from "node:crypto";
import { type FileConflict, filesInConflict, versionsOnSide } from "./conflicts.ts";

function digest(value: unknown): string {
  return createHash("sha1").update(JSON.stringify(value)).digest("hex").slice(0, 12);
}

export function conflictId(remoteName: string, conflict: FileConflict): string {
  const file = conflict.kind === "name" ? ["name", conflict.path] : [conflict.base?.path ?? conflict.path];
  const ourVersions = versionsOnSide(conflict, "ours").map(({ id }) => id);
  const allVersions = filesInConflict(conflict).map(({ base, ours, theirs }) => [base, ours, theirs]);
  return [[remoteName, file], ourVersions, allVersions].map(digest).join("-");
}

/** True if two ids are of one file, whatever its versions. */
export function isSameFile(one: string, other: string): boolean {
  return one.split("-")[0] === other.split("-")[0];
}

/** True if two ids are of one file, and the wiki's version of it is the same in both. */
export function isSameOwnVersion(one: string, other: string): boolean {
  return one.split("-", 2).join() === other.split("-", 2).join();
}
