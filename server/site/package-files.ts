import { fileURLToPath } from "node:url";

/** Returns the absolute path of a file or folder that ships with Barewiki, such as `content-repo/starter`. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(path, import.meta.resolve("#package.json")));
}
