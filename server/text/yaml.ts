import { createRequire } from "node:module";
import type * as Yaml from "yaml";

// Loaded on first use: many wikis hold no YAML at all, and it would add a tenth to the time that starting takes.
const require = createRequire(import.meta.url);

export type YamlMapping = { readonly values: Record<string, unknown> } | { readonly problem: string };

/** Reads `key: value` lines. An empty text is an empty mapping; anything else that is no mapping is a problem. */
export function parseYamlMapping(text: string): YamlMapping {
  const document = (require("yaml") as typeof Yaml).parseDocument(text, { logLevel: "silent" });
  const [error] = document.errors;
  if (error) return { problem: error.message.replace(/:?\n.*/s, "") };
  try {
    const values: unknown = document.toJS() ?? {};
    if (typeof values === "object" && !Array.isArray(values))
      return { values: values as Record<string, unknown> };
    return { problem: "It should be lines of the form “key: value”" };
  } catch {
    return { problem: "It refers to an anchor that is missing, or to one too often" };
  }
}
