import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { GitError } from "./errors.ts";
import { readText } from "./files.ts";

/** A key as `section.name` or `section.subsection.name`, and its value; null for a name that stands alone. */
export type ConfigEntry = readonly [key: string, value: string | null];

const MAX_INCLUDE_DEPTH = 10;
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", b: "\b", '"': '"', "\\": "\\", "\n": "" };
const BLANK = /\s+|[#;][^\n]*/y;
const SECTION = /\[([\w.-]+)(?:[ \t]+"((?:[^"\\\n]|\\.){0,4096})")?\]/y;
const NAME = /([a-z][a-z0-9-]*)[ \t]*(?:(=)|(?=[\n#;]|$))/iy;

export function parseConfig(source: string, file = "config"): ConfigEntry[] {
  const text = source.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
  const entries: ConfigEntry[] = [];
  let section = "";
  let at = 0;

  const malformed = (): GitError =>
    new GitError(
      "BAD_CONFIG",
      `Line ${text.slice(0, at).split("\n").length} of ${file} is malformed. Mend it.`,
    );
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const takeValue = (): string => {
    let value = "";
    let spaces = "";
    let quoted = false;
    for (; at < text.length && text[at] !== "\n"; at++) {
      const character = text.charAt(at);
      if (!quoted && "#;".includes(character)) break;
      if (!quoted && " \t".includes(character)) {
        if (value) spaces += character;
        continue;
      }
      const unescaped = character === "\\" ? ESCAPES[text.charAt(++at)] : character;
      if (unescaped === undefined) throw malformed();
      if (character === '"') quoted = !quoted;
      value += spaces + (character === '"' ? "" : unescaped);
      spaces = "";
    }
    if (quoted) throw malformed();
    return value;
  };

  while (at < text.length) {
    if (take(BLANK)) continue;
    const [, title, subsection] = take(SECTION) ?? [];
    if (title) {
      section = title.toLowerCase();
      if (subsection !== undefined) section += `.${subsection.replace(/\\(.)/g, "$1")}`;
      continue;
    }
    const [, name, equals] = take(NAME) ?? [];
    if (!name) throw malformed();
    entries.push([`${section}.${name.toLowerCase()}`, equals ? takeValue() : null]);
  }
  return entries;
}

/** Git's settings, read-only. Where a key is set more than once, the last value counts. */
export class Config {
  constructor(readonly entries: readonly ConfigEntry[]) {}

  /** Reads the files that exist, with their `include` sections and the `includeIf "gitdir:"` that match. */
  static read(files: string[], gitDir: string): Config {
    return new Config(files.flatMap((file) => readEntries(file, gitDir, 0)));
  }

  get(key: string): string | undefined {
    return this.getAll(key).at(-1);
  }

  getAll(key: string): string[] {
    // Only a subsection's letter case matters.
    const wanted = key.replace(/^[^.]*|[^.]*$/g, (part) => part.toLowerCase());
    return this.entries.filter(([name]) => name === wanted).map(([, value]) => value ?? "true");
  }

  getBoolean(key: string): boolean | undefined {
    const value = this.get(key);
    return value === undefined ? undefined : !/^(false|no|off|0|)$/i.test(value);
  }
}

function readEntries(file: string, gitDir: string, depth: number): ConfigEntry[] {
  if (depth > MAX_INCLUDE_DEPTH) {
    throw new GitError("BAD_CONFIG", `${file} includes itself. Remove the loop.`);
  }
  return parseConfig(readText(file) ?? "", file).flatMap((entry) => {
    const [key, value] = entry;
    if (!value || !isInclude(key, file, gitDir)) return [entry];
    return [entry, ...readEntries(resolve(dirname(file), expandHome(value)), gitDir, depth + 1)];
  });
}

function isInclude(key: string, file: string, gitDir: string): boolean {
  if (key === "include.path") return true;
  const [, anyCase, written] = /^includeif\.gitdir(\/i)?:(.+)\.path$/.exec(key) ?? [];
  if (!written) return false;
  const slashed = (path: string): string => path.replaceAll("\\", "/");
  const glob = slashed(expandHome(written).replace(/^\.(?=\/)/, () => dirname(file)))
    .replace(/^(?!\/|\w:)/, "**/")
    .replace(/\/$/, "/**");
  const wildcards: Record<string, string> = { "**/": "(.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };
  const pattern = glob.replace(/\*\*\/?|[*?.+^${}()|[\]]/g, (part) => wildcards[part] ?? `\\${part}`);
  return new RegExp(`^${pattern}$`, anyCase ? "i" : "").test(slashed(gitDir));
}

function expandHome(path: string): string {
  return path.replace(/^~(?=\/)/, () => homedir());
}
