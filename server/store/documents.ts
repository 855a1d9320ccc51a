import picomatch from "picomatch";
import { hashObject } from "../git/object.ts";
import { parentFolder, pathInside } from "../git/paths.ts";
import { Pace } from "../support/pace.ts";
import type { Codecs } from "./codecs.ts";
import { StoreError } from "./errors.ts";
import type { Stage } from "./stage.ts";

/** Names joined by "/", or an array of them. */
export type Path = string | readonly string[];

/** A folder may end in a slash, and "" is the top one. */
export function pathFrom(given: Path, { folder = false } = {}): string {
  const text = typeof given === "string" && folder ? given.replace(/\/$/, "") : given;
  const names: unknown = typeof text === "string" ? (text ? text.split("/") : []) : text;
  const isName = (name: unknown): boolean => typeof name === "string" && !/^\.{0,2}$|\//.test(name);
  if (Array.isArray(names) && names.every(isName) && (folder || names.length > 0)) return names.join("/");
  throw new StoreError(
    "BAD_PATH",
    `${JSON.stringify(given)} is not a path. Write it as "folder/name.json" or ["folder", "name.json"].`,
  );
}

/** A file that is already there keeps its name; a new one gets it in NFC, as it will be committed. */
function spelling(stage: Stage, path: string): string {
  const normal = path.normalize("NFC");
  return normal === path || stage.file(path) ? path : normal;
}

/** What a store and a transaction have in common. */
export abstract class Documents implements AsyncIterable<[string, unknown]> {
  /** @internal */
  protected abstract readonly codecs: Codecs;
  /** @internal Throws if it may no longer be used. */
  protected abstract get stage(): Stage;
  /** @internal Runs an edit in its turn. `summary` is the message, if it is committed by itself. */
  protected abstract edit<T>(summary: string, work: (stage: Stage) => Promise<T>): Promise<T>;

  /** Undefined if there is no such document. `T` is the caller's word, and is not checked. */
  async get<T = unknown>(path: Path): Promise<T | undefined> {
    const { stage } = this;
    const name = spelling(stage, pathFrom(path));
    const file = stage.file(name);
    return file ? (this.codecs.decode(name, stage.bytes(file)) as T) : undefined;
  }

  async has(path: Path): Promise<boolean> {
    return this.stage.file(spelling(this.stage, pathFrom(path))) !== null;
  }

  /** True if that changed what this store reads. If not, the value is staged all the same. */
  async set(path: Path, value: unknown): Promise<boolean> {
    const given = pathFrom(path);
    const bytes = this.codecs.encode(given, value);
    const id = hashObject("blob", bytes);
    return this.edit(`Set ${given}`, async (stage) => {
      const name = spelling(stage, given);
      const old = stage.file(name);
      if (!old) await stage.checkFree(name);
      stage.put(name, { id, bytes, mode: old?.mode });
      return old?.id !== id;
    });
  }

  /** Removes a document, or a folder with all in it. True if there was any. */
  async delete(path: Path): Promise<boolean> {
    const given = pathFrom(pathFrom(path, { folder: true }));
    return this.edit(`Delete ${given}`, async (stage) => {
      const name = spelling(stage, given);
      const names = stage.file(name) ? [name] : (await stage.filesIn(name)).map(([inside]) => inside);
      // With nothing to delete here, the commit must still notice a document that someone has put there since.
      for (const each of names.length > 0 ? names : [name]) stage.put(each, null);
      return names.length > 0;
    });
  }

  /** Renames a document or a folder, bytes unchanged. It never replaces a document. */
  async move(from: Path, to: Path): Promise<void> {
    const [given, target] = [pathFrom(from), pathFrom(to).normalize("NFC")];
    return this.edit(`Move ${given} to ${target}`, async (stage) => {
      const source = spelling(stage, given);
      const file = stage.file(source);
      const files = file ? [[source, file] as const] : await stage.filesIn(source);
      if (files.length === 0)
        throw new StoreError("NOT_FOUND", `There is no “${source}”. list() gives the paths that exist.`);
      const moved = (path: string): string => target + path.slice(source.length);
      const work = async (): Promise<void> => {
        for (const [path] of files) stage.put(path, null);
        for (const [path, content] of files) {
          if (stage.file(moved(path)))
            throw new StoreError(
              "PATH_TAKEN",
              `“${moved(path)}” already exists. Delete it first, or choose another path.`,
            );
          await stage.checkFree(moved(path));
          stage.put(moved(path), content);
        }
      };
      await stage.atomically(
        work,
        files.flatMap(([path]) => [path, moved(path)]),
      );
    });
  }

  /** Sorted paths: those that start with a prefix, match a glob (it has `*` or `?`) or a RegExp, or lie in a folder given as an array. */
  async list(filter: Path | RegExp = ""): Promise<string[]> {
    const under = async (folder: string): Promise<string[]> =>
      (await this.stage.filesIn(folder)).map(([path]) => path);
    if (filter instanceof RegExp) return (await under("")).filter((path) => path.search(filter) >= 0);
    if (typeof filter !== "string") return under(pathFrom(filter, { folder: true }));
    if (!/[*?]/.test(filter))
      return (await under(parentFolder(filter))).filter((path) => path.startsWith(filter));
    const matches = picomatch(filter, { dot: true, windows: false });
    const { base, negated } = picomatch.scan(filter);
    return (await under(negated || base.includes("\\") ? "" : base)).filter((path) => matches(path));
  }

  /** Each document under a folder, with its whole path. Values are read one at a time. */
  async *entries<T = unknown>(folder: Path = ""): AsyncGenerator<[string, T]> {
    const pace = new Pace();
    for (const [path, file] of await this.stage.filesIn(pathFrom(folder, { folder: true }))) {
      if (pace.due) await pace.rest();
      yield [path, this.codecs.decode(path, this.stage.bytes(file)) as T];
    }
  }

  [Symbol.asyncIterator](): AsyncGenerator<[string, unknown]> {
    return this.entries();
  }

  /** A folder as nested objects, keyed by file and folder name. */
  async toObject(folder: Path = ""): Promise<Record<string, unknown>> {
    const [top, root] = [pathFrom(folder, { folder: true }), {}];
    // Defined and not assigned, because a file may be called __proto__.
    const own = (object: Record<string, unknown>, name: string, value: unknown): Record<string, unknown> => {
      if (!Object.hasOwn(object, name))
        Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
      return object[name] as Record<string, unknown>;
    };
    for await (const [path, value] of this.entries(top)) {
      const names = (pathInside(top, path) ?? "").split("/");
      names.reduce((object, name, depth) => own(object, name, depth === names.length - 1 ? value : {}), root);
    }
    return root;
  }
}
