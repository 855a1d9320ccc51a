import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Vitest calls this once for a run. It makes the folder in which `corpus` keeps each real wiki that it has cloned. */
export default function makeCorpusCache() {
  const folder = mkdtempSync(join(tmpdir(), "barewiki-corpora-"));
  process.env.BAREWIKI_CORPUS_CACHE = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
