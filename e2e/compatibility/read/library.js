import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { importFile } from "./modules.js";

/** For example, "./store.ts" in dist/server/store/index.d.ts is dist/server/store/store.d.ts. */
function resolveImport(from, specifier) {
  return posix.join(posix.dirname(from), specifier).replace(/\.[jt]s$/, ".d.ts");
}

/**
 * Returns the lines of a declaration file without comments and private members. TypeScript never takes two classes
 * with private members for the same, so two versions of a class could not be compared otherwise.
 */
function readPublicLines(file) {
  const withoutComments = readFileSync(file, "utf8").replace(/\/\*\*.*?\*\//gs, "");
  const isPrivate = (line) => /^\s+(#private|(private|protected) (?!constructor))/.test(line);
  const lines = withoutComments.split("\n").map((line) => line.trimEnd());
  return lines.filter((line) => line !== "" && !isPrivate(line));
}

/** Adds a declaration file, and all that it imports from the package, to `declarations`. */
function collectDeclarations(root, path, declarations) {
  if (path in declarations) return;
  declarations[path] = readPublicLines(join(root, path));
  const imports = declarations[path].join("\n").matchAll(/(?:from |import\()"(\.[^"]+)"/g);
  for (const [, specifier] of imports)
    collectDeclarations(root, resolveImport(path, specifier), declarations);
}

/** Returns every name that a declaration file exports, types included. */
function findExportedNames(path, declarations) {
  const names = [];
  for (const line of declarations[path].filter((line) => line.startsWith("export "))) {
    const everythingFrom = /^export (?:type )?\* from "(.+)"/.exec(line)?.[1];
    const list = /^export (?:type )?\{(.*)\}/.exec(line)?.[1];
    const declared = /\b(?:class|const|enum|function|interface|type) (\w+)/.exec(line)?.[1];
    if (everythingFrom) {
      names.push(...findExportedNames(resolveImport(path, everythingFrom), declarations));
    } else if (list !== undefined) {
      // The name is the last word of each item, as in "type Commit" or "Old as New".
      names.push(...(list.match(/\w+(?= *(,|$))/g) ?? []));
    } else if (declared) {
      names.push(declared);
    } else {
      throw new Error(`Can't tell what ${path} exports here: ${line}`);
    }
  }
  return names;
}

/** Returns what each entry point of the package exports, and the type declarations behind them. */
export async function readLibrary(root, manifest) {
  const entryPoints = {};
  const declarations = {};
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    const name = posix.join(manifest.name, subpath);
    if (!target.types) {
      entryPoints[name] = { values: [], types: [] };
      continue;
    }
    const file = posix.normalize(target.types);
    collectDeclarations(root, file, declarations);
    const values = Object.keys(await importFile(join(root, target.default)));
    const types = findExportedNames(file, declarations).filter((exported) => !values.includes(exported));
    entryPoints[name] = { file, values, types: types.sort() };
  }
  return { entryPoints, declarations };
}
