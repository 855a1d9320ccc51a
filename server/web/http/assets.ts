import { readFileSync } from "node:fs";
import { packageFile } from "../../site/package-files.ts";

/** What the build wrote: each entry's file, whose name holds a hash of its content, and every file that exists. */
interface Manifest {
  readonly entries: Readonly<Record<string, string>>;
  readonly files: readonly string[];
}

const FOLDER = packageFile("dist/public/");
const manifest: Manifest = JSON.parse(readFileSync(`${FOLDER}manifest.json`, "utf8"));
const files = new Set(manifest.files);

/** The built name of an entry such as `app.css`. */
export function assetName(entry: string): string {
  const name = manifest.entries[entry];
  if (!name) throw new Error(`The build has no ${entry}. Run "npm run build".`);
  return name;
}

/** Where a built file is on the disk; null for any other name. */
export function assetFile(name: string): string | null {
  return files.has(name) ? FOLDER + name : null;
}

/** Every built file, without the compressed copies. */
export function assetNames(): string[] {
  return manifest.files.filter((name) => !name.endsWith(".gz"));
}
