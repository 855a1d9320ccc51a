import picomatch from "picomatch";
import { hashObject } from "../git/object.ts";
import { baseName, parentFolder, pathInside, splitPath } from "../git/paths.ts";
import { Pace } from "../support/pace.ts";
import type { Codecs } from "./codecs.ts";
import { StoreError } from "./errors.ts";
import { documentPath, folderPath, type Path } from "./paths.ts";
import type { Stage, StoredFile } from "./stage.ts";

/** A file that is already there keeps its name. A new one gets it in NFC, as it will be committed. */
function storedName(stage: Stage, path: string): string {
  const normalized = path.normalize("NFC");
  return normalized === path || stage.file(path) ? path : normalized;
}

/** The document at `path`, or all those in the folder at `path`. */
async function filesAt(stage: Stage, path: string): Promise<[string, StoredFile][]> {
  const file = stage.file(path);
  return file ? [[path, file]] : stage.filesIn(path);
}

async function pathsIn(stage: Stage, folder: string, accept: (path: string) => boolean): Promise<string[]> {
  const files = await stage.filesIn(folder);
  return files.map(([path]) => path).filter(accept);
}

async function stageMove(stage: Stage, source: string, target: string): Promise<void> {
  const files = await filesAt(stage, source);
  if (files.length === 0)
    throw new StoreError("NOT_FOUND", `There is no “${source}”. list() gives the paths that exist.`);
  const moves = files.map(([from, file]) => ({ from, to: target + from.slice(source.length), file }));
  const rollBack = stage.savepoint(moves.flatMap(({ from, to }) => [from, to]));
  try {
    for (const { from } of moves) stage.put(from, null);
    for (const { to, file } of moves) {
      if (stage.file(to))
        throw new StoreError(
          "PATH_TAKEN",
          `“${to}” already exists. Delete it first, or choose another path.`,
        );
      await stage.checkFree(to);
      stage.put(to, file);
    }
  } catch (error) {
    rollBack();
    throw error;
  }
}

/** Sets a property, unless the object has it already. It is defined and not assigned, because it may be `__proto__`. */
function defineIfAbsent(object: Record<string, unknown>, name: string, value: unknown): void {
  if (Object.hasOwn(object, name)) return;
  Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}

/** What a store and a transaction have in common. */
export abstract class Documents implements AsyncIterable<[string, unknown]> {
  /** @internal */
  protected abstract readonly codecs: Codecs;
  /** @internal Throws if it may no longer be used. */
  protected abstract get stage(): Stage;
  /** @internal Runs an edit after the earlier ones. `summary` is the message, if it is committed by itself. */
  protected abstract edit<T>(summary: string, work: (stage: Stage) => Promise<T>): Promise<T>;

  /** Undefined if there is no such document. Nothing checks that the value is a `T`. */
  async get<T = unknown>(path: Path): Promise<T | undefined> {
    const { stage } = this;
    const name = storedName(stage, documentPath(path));
    const file = stage.file(name);
    return file ? (this.codecs.decode(name, stage.bytes(file)) as T) : undefined;
  }

  async has(path: Path): Promise<boolean> {
    const { stage } = this;
    return stage.file(storedName(stage, documentPath(path))) !== null;
  }

  /** Returns true if the value differs from the one that this store read there. It is staged either way. */
  async set(path: Path, value: unknown): Promise<boolean> {
    const given = documentPath(path);
    const bytes = this.codecs.encode(given, value);
    const id = hashObject("blob", bytes);
    return this.edit(`Set ${given}`, async (stage) => {
      const name = storedName(stage, given);
      const old = stage.file(name);
      if (!old) await stage.checkFree(name);
      stage.put(name, { id, bytes, mode: old?.mode });
      return old?.id !== id;
    });
  }

  /** Removes a document, or a folder with everything in it. Returns true if there was any. */
  async delete(path: Path): Promise<boolean> {
    // A folder may end in a slash, but the top one can't be deleted.
    const given = documentPath(folderPath(path));
    return this.edit(`Delete ${given}`, async (stage) => {
      const name = storedName(stage, given);
      const files = await filesAt(stage, name);
      for (const [found] of files) stage.put(found, null);
      // With nothing to delete here, the commit must still notice a document that someone has put there since.
      if (files.length === 0) stage.put(name, null);
      return files.length > 0;
    });
  }

  /** Renames a document or a folder, bytes unchanged. It never replaces a document. */
  async move(from: Path, to: Path): Promise<void> {
    const source = documentPath(from);
    const target = documentPath(to).normalize("NFC");
    return this.edit(`Move ${source} to ${target}`, (stage) =>
      stageMove(stage, storedName(stage, source), target),
    );
  }

  /**
   * Returns sorted paths. The filter is a prefix ("notes/20"), a glob, which has `*` or `?` ("notes/*.md"), a RegExp,
   * or a folder given as an array (["notes"]).
   */
  async list(filter: Path | RegExp = ""): Promise<string[]> {
    const { stage } = this;
    if (filter instanceof RegExp) return pathsIn(stage, "", (path) => path.search(filter) >= 0);
    if (typeof filter !== "string") return pathsIn(stage, folderPath(filter), () => true);
    if (!/[*?]/.test(filter)) return pathsIn(stage, parentFolder(filter), (path) => path.startsWith(filter));

    const matches = picomatch(filter, { dot: true, windows: false });
    // Only the folder that a glob starts with is read, if that can be taken literally.
    const { base, negated } = picomatch.scan(filter);
    const folder = negated || base.includes("\\") ? "" : base;
    return pathsIn(stage, folder, (path) => matches(path));
  }

  /** Each document under a folder, with its whole path. Values are read one at a time. */
  async *entries<T = unknown>(folder: Path = ""): AsyncGenerator<[string, T]> {
    const pace = new Pace();
    for (const [path, file] of await this.stage.filesIn(folderPath(folder))) {
      if (pace.due) await pace.rest();
      yield [path, this.codecs.decode(path, this.stage.bytes(file)) as T];
    }
  }

  [Symbol.asyncIterator](): AsyncGenerator<[string, unknown]> {
    return this.entries();
  }

  /** A folder as nested objects, keyed by file and folder name. */
  async toObject(folder: Path = ""): Promise<Record<string, unknown>> {
    const top = folderPath(folder);
    const root: Record<string, unknown> = {};
    for await (const [path, value] of this.entries(top)) {
      const inside = pathInside(top, path) ?? "";
      let object = root;
      for (const name of splitPath(parentFolder(inside))) {
        defineIfAbsent(object, name, {});
        object = object[name] as Record<string, unknown>;
      }
      defineIfAbsent(object, baseName(inside), value);
    }
    return root;
  }
}
