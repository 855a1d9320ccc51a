import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import { fail, filesIn, run } from "./run.js";

const OUT = "dist/public";
const ICON = "public/icons/icon.svg";
const ENTRIES = [
  "public/styles/app.css",
  "public/styles/math.css",
  "public/scripts/app.ts",
  "public/scripts/editor.ts",
  "public/scripts/export.ts",
];

/** Compiles the server, and bundles what the browser gets under names that hold a hash of their content. */
export async function build() {
  if (!run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "."]))
    fail("The server did not compile.");
  chmodSync("dist/server/cli/main.js", 0o755);

  /** @type {esbuild.BuildOptions & { metafile: true }} */
  const common = { outdir: OUT, entryNames: "[name]-[hash]", metafile: true, logLevel: "warning" };
  const results = await Promise.all([
    esbuild.build({
      ...common,
      entryPoints: ENTRIES,
      bundle: true,
      splitting: true,
      format: "esm",
      minify: true,
      target: ["chrome114", "firefox120", "safari17"],
      // Every browser that we support reads woff2, so KaTeX's other fonts are left out.
      loader: { ".svg": "dataurl", ".woff2": "file", ".woff": "empty", ".ttf": "empty" },
    }),
    esbuild.build({ ...common, entryPoints: [ICON], loader: { ".svg": "copy" } }),
  ]);

  /** @type {Record<string, string>} */
  const entries = {};
  for (const [file, { entryPoint, inputs }] of results.flatMap(({ metafile }) =>
    Object.entries(metafile.outputs),
  )) {
    const source = entryPoint ?? Object.keys(inputs)[0];
    if (source && [...ENTRIES, ICON].includes(source) && (entryPoint || source === ICON)) {
      entries[basename(source).replace(/\.ts$/, ".js")] = basename(file);
    }
    if (/\.(js|css)$/.test(file)) writeFileSync(`${file}.gz`, gzipSync(readFileSync(file), { level: 9 }));
  }
  const files = filesIn(OUT).map((file) => basename(file));
  writeFileSync(`${OUT}/manifest.json`, JSON.stringify({ entries, files }));
}
