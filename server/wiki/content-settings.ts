import { decodeText } from "../text/encoding.ts";
import { parseYamlMapping } from "../text/yaml.ts";

export const SETTINGS_FILE = ".barewiki.yml";
const KEYS = ["title", "home", "lang", "links"];
export const MAX_SETTINGS_BYTES = 65_536;

/** What a wiki's own `.barewiki.yml` says. It belongs to the content, so it never grants access. */
export interface ContentSettings {
  readonly title?: string;
  readonly home?: string;
  readonly lang?: string;
  readonly links?: "target-first" | "label-first";
  /** What in the file was ignored, and why. A bad file never stops the wiki. */
  readonly problem?: string;
}

export function parseContentSettings(bytes: Buffer): ContentSettings {
  const decoded = decodeText(bytes);
  const parsed = parseYamlMapping(decoded?.text ?? "\0");
  if ("problem" in parsed) return { problem: `${SETTINGS_FILE} is ignored. ${parsed.problem}.` };

  const unknown = Object.keys(parsed.values).find((key) => !KEYS.includes(key));
  let problem =
    unknown && `“${unknown}” in ${SETTINGS_FILE} is ignored. The settings are: ${KEYS.join(", ")}.`;
  if (decoded?.guessed)
    problem = `${SETTINGS_FILE} is read as ${decoded.encoding}, which is a guess. Save it as UTF-8.`;
  const setting = (key: string, pattern: RegExp, expected: string): string | undefined => {
    const value = parsed.values[key];
    if (value === undefined || value === null) return undefined;
    const text = typeof value === "object" ? "" : String(value).trim();
    if (pattern.test(text)) return text;
    problem = `“${key}” in ${SETTINGS_FILE} is ignored. It should be ${expected}.`;
    return undefined;
  };
  return {
    title: setting("title", /./, "a line of text"),
    home: setting("home", /./, "the name of a page")?.replace(/^\//, ""),
    lang: setting("lang", /^[a-z]{2,3}([-_]\w{2,8})*$/i, "a language tag such as en or pt-BR")?.replaceAll(
      "_",
      "-",
    ),
    links: setting(
      "links",
      /^(target|label)-first$/,
      "target-first or label-first",
    ) as ContentSettings["links"],
    problem,
  };
}
