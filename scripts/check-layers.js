// Fails if an import breaks the layers, reaches from web/ into the wiki's insides, or closes a circle.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findFaults } from "./layers/rules.js";
import { fail, filesIn, ROOT } from "./run.js";

const files = ["server", "bench", "public/scripts"].flatMap(filesIn);
const sourceFiles = files.filter((file) => file.endsWith(".ts") && !file.endsWith(".test.ts"));
const sources = new Map(sourceFiles.map((file) => [file, readFileSync(join(ROOT, file), "utf8")]));

const faults = findFaults(sources);
if (faults.length > 0) fail(faults.join("\n"));
console.log(`The imports of ${sources.size} files follow the layers, and form no circle.`);
