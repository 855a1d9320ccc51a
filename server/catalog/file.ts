import { rmSync, statSync } from "node:fs";

/** Returns the file's inode number, which changes when the file is replaced. Null if there is no such file. */
export function fileIdentity(file: string): number | null {
  return statSync(file, { throwIfNoEntry: false })?.ino ?? null;
}

/** Deletes a catalog, and the files that SQLite keeps beside it. */
export function removeCatalog(file: string): void {
  for (const ending of ["-wal", "-shm", ""]) rmSync(file + ending, { force: true });
}
