import { posix } from "node:path";

/**
 * @typedef {object} Import
 * @property {string} target a path from the top of the project, or the name of a package
 * @property {boolean} isTypeOnly true for `import type`, which loads nothing
 */

/** `import … from "x"` and `export … from "x"`, also over several lines. */
const STATIC_IMPORT = /^(?:import|export)\b( type\b)?[^;"=()]*?\bfrom "([^"]+)"/gm;
/** `import "x"`, `import("x")` and `require("x")`. */
const OTHER_IMPORT = /(?:^import |\bimport\(\s*|\brequire\(\s*)"([^"]+)"/gm;

/**
 * Finds the imports of a file that Biome has formatted.
 * @param {string} file its path from the top of the project
 * @param {string} source
 * @returns {Import[]}
 */
export function findImports(file, source) {
  /** @type {Import[]} */
  const imports = [];
  for (const [, typeKeyword, name = ""] of source.matchAll(STATIC_IMPORT)) {
    imports.push({ target: resolveName(file, name), isTypeOnly: typeKeyword !== undefined });
  }
  for (const [, name = ""] of source.matchAll(OTHER_IMPORT)) {
    imports.push({ target: resolveName(file, name), isTypeOnly: false });
  }
  return imports;
}

/**
 * @param {string} file
 * @param {string} name as the file writes it
 * @returns {string}
 */
function resolveName(file, name) {
  return name.startsWith(".") ? posix.join(posix.dirname(file), name) : name;
}
