import { parseYamlMapping } from "../text/yaml.ts";

export interface FrontMatter {
  readonly title: string | null;
  readonly tags: readonly string[];
  readonly aliases: readonly string[];
  /** Every other key, with its value as text. */
  readonly properties: readonly (readonly [key: string, value: string])[];
  /** The block as it was written, if it is not valid YAML. */
  readonly unreadable: string | null;
  /** Where the body starts in the source. */
  readonly length: number;
}

const NONE: FrontMatter = { title: null, tags: [], aliases: [], properties: [], unreadable: null, length: 0 };
export const MAX_FRONT_MATTER = 32_768;
/** gitit closes the block with dots. */
const BLOCK = /^---[ \t]*\n((?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
/** Without a key at its start, a block between two rules is just that. */
const STARTS_WITH_KEY = /^(\s*$|(?:#.*\n|[ \t]*\n)*["']?[\p{L}\p{N}_][^\n:]{0,80}:(\s|$))/u;

export function parseFrontMatter(source: string): FrontMatter {
  const [block, yaml = ""] =
    (source.startsWith("---") && BLOCK.exec(source.slice(0, MAX_FRONT_MATTER))) || [];
  if (!block || !STARTS_WITH_KEY.test(yaml)) return NONE;
  const parsed = parseYamlMapping(yaml, { asText: true });
  if ("problem" in parsed) return { ...NONE, unreadable: yaml, length: block.length };

  const entries = Object.entries(parsed.values);
  const valuesOf = (key: RegExp, split: (text: string) => string[]): string[] => {
    const values = entries.filter(([name]) => key.test(name)).map(([, value]) => value);
    const items = values.flatMap((value) => (Array.isArray(value) ? value.map(show) : split(show(value))));
    return [...new Set(items.map((item) => item.trim()).filter(Boolean))];
  };
  const tags = valuesOf(/^tags?$/i, (text) => text.split(text.includes(",") ? "," : " ")).map((tag) =>
    tag.replace(/^#/, ""),
  );
  return {
    title: valuesOf(/^title$/i, (text) => [text])[0] ?? null,
    tags: [...new Set(tags)].filter(Boolean),
    aliases: valuesOf(/^alias(es)?$/i, (text) => text.split(",")),
    properties: entries
      .filter(([key]) => !/^(title|tags?|alias(es)?)$/i.test(key))
      .map(([key, value]) => [key, show(value)]),
    unreadable: null,
    length: block.length,
  };
}

function show(value: unknown, depth = 0): string {
  if (typeof value !== "object" || value === null) return String(value ?? "");
  if (depth > 4) return "…";
  const parts = Object.entries(value).map(
    ([key, item]) => (Array.isArray(value) ? "" : `${key}: `) + show(item, depth + 1),
  );
  return parts.join(", ");
}
