// Finds and installs the programs that tests need.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { run } from "./run.js";

/**
 * @param {string} name
 * @returns {string | undefined}
 */
export function onPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/**
 * @param {string} name a package
 * @returns {boolean} whether it succeeded
 */
export function installFromDebian(name) {
  if (!onPath("apt-get")) return false;
  /** @type {(args: string[]) => boolean} */
  const apt = (args) =>
    process.getuid?.() === 0 ? run("apt-get", args) : run("sudo", ["-n", "apt-get", ...args]);
  process.env.DEBIAN_FRONTEND = "noninteractive";
  return apt(["update", "-qq"]) && apt(["install", "-y", "-qq", name]);
}
