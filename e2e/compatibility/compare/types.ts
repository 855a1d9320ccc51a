import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { temporaryFolder } from "../../support/git.ts";

const TSC = resolve("node_modules/typescript/bin/tsc");
const OPTIONS =
  "--noEmit --strict --skipLibCheck --module preserve --target es2023 --types node --pretty false --noErrorTruncation";

function writeDeclarations(folder, declarations) {
  for (const [path, lines] of Object.entries(declarations)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), lines.join("\n"));
  }
}

/** Yields the name of each export of one entry point, with a type that is `never` unless the export broke. */
function* listChecks(release, today, entryPoint) {
  const { file, values, types } = release.entryPoints[entryPoint];
  const source = Object.values(release.declarations).flat().join("\n");
  const isClass = (name) => new RegExp(`\\bclass ${name}\\b`).test(source);
  const old = `import("./release/${file.replace(".d.ts", "")}")`;
  const now = `import("./today/${today.entryPoints[entryPoint]?.file.replace(".d.ts", "")}")`;
  for (const name of values) {
    const rule = isClass(name) ? "BrokenClass" : "BrokenValue";
    yield { name, type: `Rules.${rule}<typeof ${old}.${name}, typeof ${now}.${name}>` };
  }
  for (const name of [...values.filter(isClass), ...types]) {
    const rule = isClass(name) ? "BrokenInstance" : "BrokenType";
    yield { name, type: `Rules.${rule}<${old}.${name}, ${now}.${name}>` };
  }
}

/**
 * Type-checks a program that holds each export of the release against today's, by the rules in type-rules.ts.
 * Returns the compiler's complaints, such as `Store: Type '{ broken: "commit"; }' does not satisfy the constraint 'never'.`
 */
export function compareTypes(release, today) {
  const cwd = temporaryFolder();
  symlinkSync(resolve("node_modules"), join(cwd, "node_modules"));
  copyFileSync(new URL("type-rules.ts", import.meta.url), join(cwd, "rules.ts"));
  writeDeclarations(join(cwd, "release"), release.declarations);
  writeDeclarations(join(cwd, "today"), today.declarations);

  const entryPoints = Object.keys(release.entryPoints).filter((name) => release.entryPoints[name].file);
  const checks = entryPoints.flatMap((name) => [...listChecks(release, today, name)]);
  // The checks come first, one a line, so that an error's line number says which export it is about.
  const lines = checks.map(({ type }, n) => `export type Check${n} = Rules.Nothing<Rules.Listed<${type}>>;`);
  lines.push('import type * as Rules from "./rules";');
  writeFileSync(join(cwd, "program.ts"), lines.join("\n"));

  const args = [TSC, ...OPTIONS.split(" "), "program.ts"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  const errors = stdout.split("\n").filter((line) => line.includes("error TS"));
  if (status !== 0 && errors.length === 0) throw new Error(`The compiler failed: ${stdout}${stderr}`);
  const nameExport = (prefix, line) => (checks[line - 1] ? `${checks[line - 1].name}: ` : prefix);
  const complaints = errors.map((error) =>
    error.replace(/^program\.ts\((\d+),\d+\): error TS\d+: /, nameExport),
  );
  // Both entry points export most names.
  return [...new Set(complaints)];
}
