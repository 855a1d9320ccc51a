import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Git, temporaryFolder } from "./git.ts";

/** Writes files under `folder`, with the folders that they need. */
export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Returns null if there is no such file. */
export function textOnDisk(folder, path) {
  const file = join(folder, path);
  return existsSync(file) ? readFileSync(file, "utf8") : null;
}

/** Commits these files in a new clone of a served wiki, and pushes over HTTP. Returns `{ ok, stdout, stderr }`. */
export async function pushFiles(web, files) {
  const folder = temporaryFolder();
  const cloned = await new Git(folder).remote("clone", "--bare", `${web.url}-/git/main.git`, "clone");
  if (!cloned.ok) return cloned;
  const clone = new Git(join(folder, "clone"));
  clone.commit(files);
  return clone.remote("push", "origin", "HEAD");
}
