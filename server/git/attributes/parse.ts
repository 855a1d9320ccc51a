import { baseName } from "../paths.ts";
import { wildmatch } from "./wildmatch.ts";

/** True for `text`, false for `-text`, a string for `text=auto`, and undefined for `!text`. */
export type AttributeValue = boolean | string | undefined;

export type Assignment = readonly [name: string, value: AttributeValue];

export interface Rule {
  /** The path starts at the folder that holds the attributes file. */
  readonly matches: (path: string) => boolean;
  readonly assignments: readonly Assignment[];
}

/** The lines of one attributes file, in their order. */
export interface AttributesFile {
  readonly rules: readonly Rule[];
  readonly macros: ReadonlyMap<string, readonly Assignment[]>;
}

/** Git ignores a line of this length. */
const MAX_LINE_BYTES = 2048;
const MACRO = "[attr]";
const QUOTED = /^"((?:[^"\\]|\\[abfnrtv"\\]|\\[0-3][0-7]{2})*)"/;
const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** `code` is what follows a backslash: three octal digits, or one character. */
function escapedCharacter(code: string): string {
  if (code.length === 3) return String.fromCharCode(Number.parseInt(code, 8));
  return ESCAPES[code] ?? code;
}

/** Splits a line into its pattern, which may be quoted as a string is in C, and the rest. */
function splitLine(line: string): [pattern: string, rest: string] {
  const quoted = QUOTED.exec(line);
  if (!quoted) {
    const pattern = line.split(/[ \t\r]/, 1)[0] ?? "";
    return [pattern, line.slice(pattern.length)];
  }
  const pattern = (quoted[1] ?? "").replace(/\\(\d{3}|.)/g, (_, code: string) => escapedCharacter(code));
  return [pattern, line.slice(quoted[0].length)];
}

/** Null if a name is not valid, for which git ignores the whole line. */
function parseAssignments(text: string): Assignment[] | null {
  const assignments: Assignment[] = [];
  for (const word of text.split(/[ \t\r]+/).filter(Boolean)) {
    const [, sign, name, value] = /^([-!]?)([\w.][\w.-]*)(?:=(.*))?$/.exec(word) ?? [];
    if (!name) return null;
    if (sign === "!") assignments.push([name, undefined]);
    else if (sign === "-") assignments.push([name, false]);
    else assignments.push([name, value ?? true]);
  }
  return assignments;
}

/** A pattern without a slash is for a name in any folder. Any other starts at the attributes file's own folder. */
function compilePattern(pattern: string, ignoreCase: boolean): Rule["matches"] {
  const fold = (text: string): string =>
    ignoreCase ? text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : text;
  const matches = wildmatch(fold(pattern).replace(/^\//, ""));
  return (path) => {
    const subject = pattern.includes("/") ? path : baseName(path);
    return matches(fold(Buffer.from(subject).toString("latin1")));
  };
}

/** Reads the format of gitattributes(5). Lines that git would ignore are ignored. */
export function parseAttributes(bytes: Buffer, ignoreCase = false): AttributesFile {
  const rules: Rule[] = [];
  const macros = new Map<string, Assignment[]>();
  const text = bytes.toString("latin1").replace(/^\xef\xbb\xbf/, "");
  for (const whole of text.split("\n")) {
    const line = whole.replace(/^[ \t\r]+/, "");
    if (line === "" || line.startsWith("#") || whole.length >= MAX_LINE_BYTES) continue;
    const [pattern, rest] = splitLine(line);
    const assignments = parseAssignments(rest);
    if (!assignments || pattern.startsWith("!")) continue;
    if (pattern.startsWith(MACRO) && pattern !== MACRO) macros.set(pattern.slice(MACRO.length), assignments);
    else rules.push({ matches: compilePattern(pattern, ignoreCase), assignments });
  }
  return { rules, macros };
}
