import { StoreError } from "./errors.ts";

/** Names joined by "/", or an array of them. */
export type Path = string | readonly string[];

/** Returns a document's path as a string. Throws BAD_PATH if it is empty, or has a name that can't be one. */
export function documentPath(given: Path): string {
  const path = joinNames(typeof given === "string" ? given.split("/") : given);
  if (!path) throw badPath(given);
  return path;
}

/** As `documentPath`, but it may end in a slash, and "" is the top folder. */
export function folderPath(given: Path): string {
  const trimmed = typeof given === "string" ? given.replace(/\/$/, "") : given;
  if (trimmed === "") return "";
  const path = joinNames(typeof trimmed === "string" ? trimmed.split("/") : trimmed);
  if (path === null) throw badPath(given);
  return path;
}

/** Null unless `names` is an array of valid names. A caller without types may pass anything. */
function joinNames(names: unknown): string | null {
  return Array.isArray(names) && names.every(isName) ? names.join("/") : null;
}

function isName(name: unknown): boolean {
  return typeof name === "string" && !["", ".", ".."].includes(name) && !name.includes("/");
}

function badPath(given: Path): StoreError {
  return new StoreError(
    "BAD_PATH",
    `${JSON.stringify(given)} is not a path. Write it as "folder/name.json" or ["folder", "name.json"].`,
  );
}
