import { parseConfig } from "../git/config.ts";
import { findEntry } from "../git/lookup.ts";
import { joinPath, splitPath } from "../git/paths.ts";
import { withoutCredentials } from "../remote/git-program.ts";
import { hasCode } from "../support/errors.ts";
import { WikiError } from "./errors.ts";
import { isHidden } from "./file-names.ts";
import type { Snapshot } from "./snapshot.ts";

const MAX_GITMODULES_BYTES = 2 ** 18;

/** The path of the submodule that is at `path` or above it; null if there is none. */
function enclosingSubmodule({ objects, root }: Snapshot, path: string): string | null {
  let folder = { id: root, path: "" };
  for (const name of splitPath(path)) {
    const entry = isHidden(name) ? null : findEntry(objects, folder.id, name);
    if (entry?.kind === "submodule") return joinPath(folder.path, name);
    if (entry?.kind !== "folder") return null;
    folder = { id: entry.id, path: joinPath(folder.path, name) };
  }
  return null;
}

/** Null if `.gitmodules` doesn't say, or lies outside the wiki's own folder. */
function submoduleUrl(snapshot: Snapshot, path: string): string | null {
  try {
    const file = snapshot.settingsFile(".gitmodules", MAX_GITMODULES_BYTES);
    const settings = parseConfig(file?.toString() ?? "");
    const pathKey = settings.find(([key, value]) => key.endsWith(".path") && value === path)?.[0];
    const urlKey = pathKey?.replace(/path$/, "url");
    return settings.findLast(([key]) => key === urlKey)?.[1] ?? null;
  } catch (error) {
    if (hasCode(error, "BAD_CONFIG")) return null;
    throw error;
  }
}

/** Throws NOT_FOUND, with the submodule's name and URL, if `path` is a submodule or lies in one. */
export function checkOutsideSubmodules(snapshot: Snapshot, path: string): void {
  const submodule = enclosingSubmodule(snapshot, path);
  if (submodule === null) return;
  const url = submoduleUrl(snapshot, submodule);
  const where = url ? `another repository, ${withoutCredentials(url)}` : "another repository";
  throw new WikiError(
    "NOT_FOUND",
    `“${submodule}” is a git submodule: its files are in ${where}. An admin can add that repository as a wiki of its own.`,
  );
}
