import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** Returns the path and text of each compiled module under a folder of `dist/server`. */
export function readModules(root, folder = ".") {
  const top = join(root, "dist/server", folder);
  const names = readdirSync(top, { recursive: true }).filter((name) => name.endsWith(".js"));
  return names.map((name) => ({ path: join(top, name), text: readFileSync(join(top, name), "utf8") }));
}

export function importFile(path) {
  return import(pathToFileURL(path).href);
}

/** Finds an internal export by its name, because files move between releases. Throws if no module has it. */
export async function importByName(root, folder, name) {
  const declaration = new RegExp(`^export (const|function|async function) ${name}\\b`, "m");
  const module = readModules(root, folder).find(({ text }) => declaration.test(text));
  if (!module)
    throw new Error(`Nothing under ${folder}/ exports ${name}. If it was renamed, look for both names.`);
  return (await importFile(module.path))[name];
}
