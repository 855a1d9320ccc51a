// These scripts are JavaScript, typed in comments, because they run before anything is installed or built.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a program from the top of the project. Its output goes to standard error, because the standard output of
 * `npm start` is the wiki's URL.
 * @param {string} program
 * @param {string[]} args
 * @returns {boolean} whether it succeeded
 */
export function run(program, args) {
  const shell = process.platform === "win32" && program === "npm";
  return spawnSync(program, args, { cwd: ROOT, stdio: ["ignore", 2, 2], shell }).status === 0;
}

/**
 * @param {string} folder a path from the top of the project
 * @returns {string[]} every file under it, as a sorted list of paths from the top of the project
 */
export function filesIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
    .sort();
}

/**
 * Prints the message, and ends the process with status 1.
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
