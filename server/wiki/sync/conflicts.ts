import type { FileVersion } from "../../git/diff/tree-diff.ts";
import { foldName } from "../../git/names.ts";
import { splitPath } from "../../git/paths.ts";
import type { MatchedFile, Side } from "./match-files.ts";

/** A file that merges by itself, and the version that comes of it. */
export interface MergedFile extends MatchedFile {
  /** Null if it is deleted. */
  readonly result: FileVersion | null;
}

/** A merged file that takes a name which only one side has. */
export interface NameClaim extends MatchedFile {
  readonly result: FileVersion;
}

/** The two sides changed one file in ways that can't both hold. */
export interface VersionConflict extends MatchedFile {
  /** Both changed its content; one deleted it and the other edited or moved it; or both moved it. */
  readonly kind: "changed" | "deleted" | "moved";
  readonly path: string;
}

/** Different files want one name. A side has several if the name is a folder's there. */
export interface NameConflict extends Readonly<Record<Side, readonly NameClaim[]>> {
  readonly kind: "name";
  readonly path: string;
}

/** What a person has to decide before a merge can be made. Paths are the repository's. */
export type FileConflict = VersionConflict | NameConflict;

/** Returns every file that a conflict is about. */
export function filesInConflict(conflict: FileConflict): readonly MatchedFile[] {
  return conflict.kind === "name" ? [...conflict.ours, ...conflict.theirs] : [conflict];
}

/** Returns what one side has of the thing in conflict: nothing, a file, or the files of a folder. */
export function versionsOnSide(conflict: FileConflict, side: Side): FileVersion[] {
  const files = conflict.kind === "name" ? conflict[side] : [conflict];
  return files.flatMap((file) => file[side] ?? []);
}

/** Finds the names that both sides give to different things: `Plan.md` and `plan.md`, or a file and a folder. */
export function findNameConflicts(files: readonly MergedFile[]): NameConflict[] {
  const claimsBy = (side: Side, other: Side): NameClaim[] =>
    files.filter((file): file is NameClaim => {
      const path = file.result?.path;
      return path !== undefined && path === file[side]?.path && path !== file[other]?.path;
    });
  const claims = { ours: claimsBy("ours", "theirs"), theirs: claimsBy("theirs", "ours") };
  if (claims.ours.length === 0 || claims.theirs.length === 0) return [];

  const conflicts: NameConflict[] = [];
  const ourNames = byNameAndFolders(claims.ours);
  const theirNames = byNameAndFolders(claims.theirs);
  for (const [name, ours] of ourNames) {
    const theirs = theirNames.get(name);
    if (!theirs) continue;
    const file = [...ours, ...theirs].find(({ result }) => foldName(result.path) === name);
    if (file) conflicts.push({ kind: "name", path: file.result.path, ours, theirs });
  }
  return conflicts;
}

/** Lists each claim under its folded path, and under that of each folder above it. */
function byNameAndFolders(claims: readonly NameClaim[]): Map<string, NameClaim[]> {
  const names = new Map<string, NameClaim[]>();
  for (const claim of claims) {
    const parts = splitPath(foldName(claim.result.path));
    for (let depth = 1; depth <= parts.length; depth++) {
      const name = parts.slice(0, depth).join("/");
      const listed = names.get(name) ?? [];
      listed.push(claim);
      names.set(name, listed);
    }
  }
  return names;
}
