import { fileURLToPath } from "node:url";

/** A file or folder that ships with Barewiki, by its path from the top of the package. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(path, import.meta.resolve("#package.json")));
}
