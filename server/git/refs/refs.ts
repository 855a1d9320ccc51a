import { existsSync, readdirSync, statSync } from "node:fs";
import { sep } from "node:path";
import { GitError } from "../errors.ts";
import { readText, unlessAbsent } from "../files.ts";
import type { Layout } from "../layout.ts";
import type { ObjectId } from "../object.ts";

export interface Ref {
  /** In full, such as `refs/heads/main`. */
  readonly name: string;
  readonly id: ObjectId;
}

const MAX_SYMBOLIC_DEPTH = 5;

/** The rules of `git check-ref-format`, for `HEAD` and names under `refs/`. */
export function isRefName(name: string): boolean {
  if (name === "HEAD") return true;
  return name.startsWith("refs/") && !/[\p{Cc} ~^:?*[\\]|\.\.|@\{|\/[./]|\.lock(\/|$)|[./]$/u.test(name);
}

export function checkRefName(name: string): void {
  if (!isRefName(name)) {
    throw new GitError(
      "BAD_NAME",
      `“${name}” can't be the name of a branch or ref. Choose one such as main, without spaces or marks.`,
    );
  }
}

function malformed(file: string): GitError {
  return new GitError("REF_CORRUPT", `${file} is malformed. Restore it from "git reflog" or from a backup.`);
}

export function parsePackedRefs(text: string, file = "packed-refs"): Map<string, ObjectId> {
  const refs = new Map<string, ObjectId>();
  for (const line of text.split("\n")) {
    if (line === "" || line.startsWith("#") || /^\^[0-9a-f]{40}$/.test(line)) continue;
    const [, id, name] = /^([0-9a-f]{40}) ([^ ]+)$/.exec(line) ?? [];
    if (!id || !name) throw malformed(file);
    refs.set(name, id);
  }
  return refs;
}

/** Reads refs, from the disk each time: another process may move one at any moment. */
export class Refs {
  private lastAbsent = "";
  private packedCache = { stamp: "", refs: new Map<string, ObjectId>() };

  constructor(private readonly layout: Layout) {}

  /** Follows symbolic refs to the name that holds an id. That id is null for a branch that is unborn. */
  follow(start: string): { name: string; id: ObjectId | null } {
    checkRefName(start);
    let name = start;
    for (let depth = 0; depth <= MAX_SYMBOLIC_DEPTH; depth++) {
      const file = this.filePath(name);
      // The loose file comes first: packing writes packed-refs before it removes that file.
      const text = this.readLoose(file);
      if (text === null) return { name, id: this.packed().get(name) ?? null };
      const id = /^[0-9a-f]{40}(?=\s|$)/i.exec(text)?.[0];
      if (id) return { name, id: id.toLowerCase() };
      name = /^ref:\s*([^\r\n]+)\s*$/.exec(text)?.[1] ?? "";
      if (!isRefName(name)) throw malformed(file);
    }
    throw malformed(this.filePath(start));
  }

  read(name: string): ObjectId | null {
    return this.follow(name).id;
  }

  /** The refs whose names start with `prefix`, sorted by name. */
  list(prefix = "refs/"): Ref[] {
    const names = new Set([...this.looseNames("refs"), ...this.packed().keys()]);
    const wanted = [...names].filter((name) => name.startsWith(prefix) && isRefName(name)).sort();
    return wanted.flatMap((name) => {
      const id = this.read(name);
      return id ? [{ name, id }] : [];
    });
  }

  /** Returns where a ref's loose file is, or would be. */
  filePath(name: string): string {
    const folder = name === "HEAD" ? this.layout.gitDir : this.layout.commonDir;
    return `${folder}${sep}${name.replaceAll("/", sep)}`;
  }

  // If the file was missing last time, this checks for it first. A failed read throws, which is slow.
  private readLoose(file: string): string | null {
    const text = file === this.lastAbsent && !existsSync(file) ? null : readText(file);
    this.lastAbsent = text === null ? file : "";
    return text;
  }

  private looseNames(folder: string): string[] {
    const entries = unlessAbsent(() => readdirSync(this.filePath(folder), { withFileTypes: true })) ?? [];
    return entries.flatMap((entry) => {
      const name = `${folder}/${entry.name}`;
      return entry.isDirectory() ? this.looseNames(name) : [name];
    });
  }

  private packed(): Map<string, ObjectId> {
    const file = this.filePath("packed-refs");
    const stats = statSync(file, { throwIfNoEntry: false });
    const stamp = stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
    if (stamp !== this.packedCache.stamp) {
      this.packedCache = { stamp, refs: parsePackedRefs(readText(file) ?? "", file) };
    }
    return this.packedCache.refs;
  }
}
