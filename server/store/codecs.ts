import { isDeepStrictEqual } from "node:util";
import { baseName } from "../git/paths.ts";
import { errorMessage } from "../support/errors.ts";
import { decodeText } from "../text/encoding.ts";
import { loadYaml } from "../text/yaml.ts";
import { StoreError } from "./errors.ts";

export interface Codec<T = unknown> {
  /** A string is stored as UTF-8. */
  encode(value: T): Uint8Array | string;
  decode(bytes: Uint8Array): T;
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const TEXT_EXTENSIONS =
  "md markdown mdown mkd page yukki txt text csv tsv html htm xml svg css js ts toml ini log jsonl";

const bytes: Codec = {
  encode(value) {
    if (value instanceof Uint8Array || (typeof value === "string" && value.isWellFormed())) return value;
    throw new Error("it takes bytes or a well-formed string; name it .json or .yaml to store other values");
  },
  decode: (stored) => stored,
};

/** UTF-8 if it is valid, else whichever other encoding fits. */
function readAsText(stored: Uint8Array): string {
  try {
    return utf8.decode(stored);
  } catch (error) {
    const legacy = decodeText(Buffer.from(stored));
    if (legacy) return legacy.text;
    throw error;
  }
}

/** True if JSON can hold `given` as it is. `value` is the result of its `toJSON`, or itself if it has none. */
function fitsJson(given: unknown, value: unknown): boolean {
  if (value === null || ArrayBuffer.isView(given)) return given === null;
  if (typeof value === "object")
    return /^\[object (Object|Array)\]$/.test(Object.prototype.toString.call(value));
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/** A replacer for `JSON.stringify`. It sorts keys, and refuses what JSON would quietly turn into something else. */
function strictReplacer(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // An undefined property is simply absent.
  if (value === undefined && !Array.isArray(this)) return value;
  if (!fitsJson(this[key], value)) {
    const subject = key ? `the value of “${key}”` : "it";
    throw new Error(`JSON has no form for ${subject}`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

const json: Codec = {
  encode: (value) => `${JSON.stringify(value, strictReplacer, 2)}\n`,
  decode: (stored) => JSON.parse(readAsText(stored).replace(/^\ufeff/, "")),
};

const yaml: Codec = {
  encode(value) {
    const { parse, stringify } = loadYaml();
    const plain: unknown = JSON.parse(JSON.stringify(value, strictReplacer));
    const readable = stringify(plain);
    // A block scalar can lose lines that hold only spaces.
    return isDeepStrictEqual(parse(readable), plain) ? readable : json.encode(plain);
  },
  decode: (stored) => loadYaml().parse(readAsText(stored), { logLevel: "error" }),
};

const text: Codec = { encode: bytes.encode, decode: readAsText };

/** Turns values into bytes and back. For "a.schema.json", a codec for ".schema.json" goes before one for ".json". */
export class Codecs {
  private readonly byExtension = new Map<string, Codec>();

  constructor(added: Readonly<Record<string, Codec>> = {}) {
    for (const extension of TEXT_EXTENSIONS.split(" ")) this.byExtension.set(extension, text);
    for (const [extension, codec] of Object.entries({ json, yaml, yml: yaml, ...added }))
      this.byExtension.set(extension.replace(/^\./, "").toLowerCase(), codec);
  }

  encode(path: string, value: unknown): Buffer {
    try {
      if (value === undefined) throw new Error("the value is undefined; use delete() to remove a document");
      return Buffer.from(this.codecFor(path).encode(value));
    } catch (cause) {
      throw new StoreError("BAD_VALUE", `“${path}” can't be stored: ${errorMessage(cause)}.`, { cause });
    }
  }

  /** A codec gets a copy, because `stored` may be shared with a cache. */
  decode(path: string, stored: Buffer): unknown {
    try {
      return this.codecFor(path).decode(Buffer.from(stored));
    } catch (cause) {
      throw new StoreError(
        "BAD_DOCUMENT",
        `“${path}” can't be read: ${errorMessage(cause)}. Mend the file, or give the store a codec that reads it.`,
        { cause },
      );
    }
  }

  private codecFor(path: string): Codec {
    const name = baseName(path).toLowerCase();
    for (let dot = name.indexOf("."); dot >= 0; dot = name.indexOf(".", dot + 1)) {
      const codec = this.byExtension.get(name.slice(dot + 1));
      if (codec) return codec;
    }
    return bytes;
  }
}
