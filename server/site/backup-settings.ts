import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { hasCode } from "../support/errors.ts";
import { decodeText } from "../text/encoding.ts";
import { loadYaml } from "../text/yaml.ts";
import { normalizeKey, SETTINGS_FILE } from "./settings.ts";

/**
 * Copies the settings file, if there is one, without `branch` and `subdir`. The copy's `site.db` records what was
 * really served. These two settings would override that, even where the server's flags had overridden them.
 */
export async function copySettings(data: string, copy: string): Promise<void> {
  const bytes = await readFile(join(data, SETTINGS_FILE)).catch((error: unknown) => {
    if (hasCode(error, "ENOENT")) return null;
    throw error;
  });
  if (bytes) await writeFile(join(copy, SETTINGS_FILE), withoutSource(bytes), { flush: true });
}

function withoutSource(bytes: Buffer): Buffer | string {
  const text = decodeText(bytes)?.text.replaceAll("\u00a0", " ") ?? "";
  const document = loadYaml().parseDocument(text);
  const keys = Object.keys(document.toJS() ?? {});
  const unwanted = keys.filter((key) => ["branch", "subdir"].includes(normalizeKey(key)));
  for (const key of unwanted) document.delete(key);
  return unwanted.length > 0 ? document.toString() : bytes;
}
