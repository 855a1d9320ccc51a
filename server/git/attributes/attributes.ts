import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unlessUnreadable } from "../errors.ts";
import { findEntry } from "../lookup.ts";
import type { ObjectId } from "../object.ts";
import { joinPath, parentFolder, pathInside } from "../paths.ts";
import type { Repository } from "../repository.ts";
import { type Assignment, type AttributesFile, type AttributeValue, parseAttributes } from "./parse.ts";

export const ATTRIBUTES_FILE = ".gitattributes";

/** What git does to a file's content when it is added. */
export type Conversion =
  /** The content goes to Git LFS, and a pointer is committed. */
  | "lfs"
  /** Each CRLF becomes LF. */
  | "text"
  /** The same, unless the file looks binary or is already committed with CRLF. */
  | "auto"
  | "none";

/** A larger attributes file is ignored. */
const MAX_FILE_BYTES = 2 ** 20;
const BINARY_MACRO: Assignment[] = [
  ["diff", false],
  ["merge", false],
  ["text", false],
];

/** The attributes of the files of one tree. Paths start at the top of the repository. */
export class Attributes {
  private readonly files = new Map<string, AttributesFile | null>();
  private readonly info: AttributesFile | null;

  /** `read` returns the attributes file at a path, or null if there is none. */
  constructor(
    private readonly repository: Repository,
    private readonly read: (path: string) => Buffer | null,
  ) {
    const info = join(repository.layout.commonDir, "info", "attributes");
    this.info = this.parse(existsSync(info) ? readFileSync(info) : null);
  }

  /** `objects` is for a tree that is not on the disk yet. */
  static inTree(repository: Repository, tree: ObjectId, objects = repository.objects): Attributes {
    const read = (path: string): Buffer | null => {
      // Like git, this does not follow a symlink.
      const entry = findEntry(objects, tree, path);
      if (entry?.kind !== "file" || objects.size(entry.id) > MAX_FILE_BYTES) return null;
      return objects.blob(entry.id);
    };
    // One that a partial clone lacks must not stop every save.
    return new Attributes(repository, (path) => unlessUnreadable(() => read(path)));
  }

  /** What `git check-attr --all` gives. */
  lookUp(path: string): Map<string, AttributeValue> {
    const values = new Map<string, AttributeValue>();
    // The strongest line is read first, so the first value for a name is the one that counts.
    const assign = (assignments: readonly Assignment[]): void => {
      const pending = [...assignments];
      for (let next = pending.pop(); next; next = pending.pop()) {
        const [name, value] = next;
        if (values.has(name)) continue;
        values.set(name, value);
        if (value === true) pending.push(...this.macro(name));
      }
    };
    for (const [folder, { rules }] of this.filesFor(path)) {
      const inside = pathInside(folder, path) ?? "";
      for (const rule of [...rules].reverse()) if (rule.matches(inside)) assign(rule.assignments);
    }
    return values;
  }

  conversion(path: string): Conversion {
    const values = this.lookUp(path);
    if (values.get("filter") === "lfs") return "lfs";
    const hasEol = values.get("eol") === "lf" || values.get("eol") === "crlf";
    // `crlf` is the old name of `text`.
    for (const value of [values.get("text"), values.get("crlf")]) {
      if (value === false) return "none";
      if (value === true || value === "input") return "text";
      if (value === "auto") return "auto";
    }
    if (hasEol) return "text";
    return this.repository.config.getBoolean("core.autocrlf") ? "auto" : "none";
  }

  /** The attributes files that apply to a path, each with its folder, the strongest first. */
  private *filesFor(path: string): Generator<[string, AttributesFile]> {
    if (this.info) yield ["", this.info];
    let folder = path;
    do {
      folder = parentFolder(folder);
      const file = this.fileIn(folder);
      if (file) yield [folder, file];
    } while (folder !== "");
  }

  private fileIn(folder: string): AttributesFile | null {
    if (!this.files.has(folder)) {
      this.files.set(folder, this.parse(this.read(joinPath(folder, ATTRIBUTES_FILE))));
    }
    return this.files.get(folder) ?? null;
  }

  /** Only the files at the top may define macros. */
  private macro(name: string): readonly Assignment[] {
    const defined = this.info?.macros.get(name) ?? this.fileIn("")?.macros.get(name);
    return defined ?? (name === "binary" ? BINARY_MACRO : []);
  }

  private parse(bytes: Buffer | null): AttributesFile | null {
    return bytes && parseAttributes(bytes, this.repository.config.getBoolean("core.ignoreCase"));
  }
}
