// Fails if a folder of server/ imports from one above it, or a package is used outside the place that owns it.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fail, filesIn, ROOT } from "./run.js";

const LAYERS = [
  "index.ts",
  "cli",
  "web",
  "site",
  "accounts",
  "wiki",
  "catalog",
  "remote",
  "store",
  "markdown",
  "text",
  "git",
  "support",
];

/** @type {Record<string, RegExp>} */
const OWNERS = {
  express: /^server\/web\//,
  "node:http": /^server\/web\//,
  "node:child_process": /^server\/(remote\/|wiki\/indexing\/worker)/,
};

/**
 * @param {string} file
 * @returns {number}
 */
function layerOf(file) {
  return file.startsWith("server/") ? LAYERS.indexOf(file.split("/")[1] ?? "") : -1;
}

const sources = filesIn("server").filter((file) => file.endsWith(".ts") && !file.endsWith(".test.ts"));
const faults = sources.flatMap((file) => {
  if (layerOf(file) < 0) return [`${file} is in no layer`];
  const imports = readFileSync(join(ROOT, file), "utf8").matchAll(
    /(?:\bfrom|\bimport|\brequire)\s*\(?"([^"]+)"/g,
  );
  return [...imports].flatMap(([, name = ""]) => {
    const allowed = name.startsWith(".")
      ? layerOf(posix.join(posix.dirname(file), name)) >= layerOf(file)
      : (OWNERS[name]?.test(file) ?? true);
    return allowed ? [] : [`${file} may not import ${name}`];
  });
});

if (faults.length > 0) fail(`${faults.join("\n")}\nThe layers, from the top: ${LAYERS.join(", ")}.`);
console.log(`The imports of ${sources.length} files follow the layers.`);
