// Records what programs can rely on in a built checkout, for compatibility.test.ts to hold later versions to.
//
//   node e2e/compatibility/record.js FOLDER [FILE]
//
// FILE defaults to releases/<version>.json. A file that exists is never replaced.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { readCommands } from "./read/commands.js";
import { readLibrary } from "./read/library.js";
import { readOpenApi } from "./read/openapi.js";
import { readRoutes } from "./read/routes.js";
import { readConfiguration } from "./read/settings.js";

function fail(message) {
  console.error(message);
  process.exit(2);
}

const [folder, givenFile] = process.argv.slice(2);
if (!folder || !existsSync(join(folder, "dist/server"))) {
  fail(
    'Usage: node e2e/compatibility/record.js FOLDER [FILE]\nFOLDER is a checkout in which "npm run build" has run.',
  );
}
const root = resolve(folder);
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const file = givenFile ?? fileURLToPath(new URL(`releases/${manifest.version}.json`, import.meta.url));
if (existsSync(file)) fail(`${file} exists. Give the release a version of its own, or name another file.`);

const surface = {
  version: manifest.version,
  programs: Object.keys(manifest.bin),
  commands: await readCommands(root, manifest),
  ...(await readConfiguration(root)),
  routes: await readRoutes(root),
  openapi: await readOpenApi(root, manifest),
  ...(await readLibrary(root, manifest)),
};
writeFileSync(file, `${JSON.stringify(surface, null, 2)}\n`);
console.log(`Wrote ${file}`);
