// Finds and installs the programs that tests need.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { run } from "./run.js";

/**
 * @param {string} name
 * @returns {string | undefined} its path, if it is in a folder of PATH
 */
export function findProgram(name) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/**
 * Runs apt-get as root. It never asks for a password.
 * @param {string[]} args
 * @returns {boolean} whether it succeeded
 */
function runApt(...args) {
  if (process.getuid?.() === 0) return run("apt-get", args);
  return run("sudo", ["-n", "apt-get", ...args]);
}

/**
 * @param {string} name a package
 * @returns {boolean} whether it succeeded
 */
export function installFromDebian(name) {
  if (!findProgram("apt-get")) return false;
  process.env.DEBIAN_FRONTEND = "noninteractive";
  return runApt("update", "-qq") && runApt("install", "-y", "-qq", name);
}
