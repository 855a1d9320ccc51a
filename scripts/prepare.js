// Installs the dependencies and builds, each only if it is out of date. `--force` builds in any case.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fail, filesIn, ROOT, run } from "./run.js";

process.chdir(ROOT);

/**
 * @param {string} file
 * @returns {{ packages?: Record<string, { version?: string, optional?: boolean }> }}
 */
function readLock(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
}

/** @returns {boolean} */
function isInstalled() {
  return Object.entries(readLock("package-lock.json").packages ?? {}).every(
    ([folder, { version, optional }]) => {
      const manifest = `${folder}/package.json`;
      if (folder === "" || optional) return true;
      return existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).version === version;
    },
  );
}

/** @returns {string} a hash of all that the build is made from */
function fingerprint() {
  const sources = [
    ...["server", "bench", "public", "scripts"].flatMap(filesIn),
    "package-lock.json",
    "tsconfig.json",
  ];
  const hash = createHash("sha1");
  for (const file of sources.filter((name) => existsSync(name) && !name.endsWith(".test.ts"))) {
    hash.update(`${file}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

if (!isInstalled()) {
  console.error("Installing the dependencies…");
  if (!run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"])) {
    fail("The dependencies could not be installed. The reason is above.");
  }
}

const STAMP = "dist/.built-from";
const wanted = fingerprint();
if (process.argv.includes("--force") || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  console.error("Building…");
  rmSync("dist", { recursive: true, force: true });
  await (await import("./build.js")).build();
  writeFileSync(STAMP, wanted);
}
