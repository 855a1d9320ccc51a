import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { PathEntry } from "../../git/lookup.ts";
import { baseName, parentFolder, splitPath } from "../../git/paths.ts";
import { withoutPageExtension } from "../file-names.ts";
import type { Snapshot } from "../snapshot.ts";
import { readAliases } from "./aliases.ts";
import { readConventions } from "./conventions.ts";
import { looseKey, type Names } from "./names.ts";

const MAX_REDIRECTS = 10;
/** How long a reader waits for the aliases of a large wiki to be read. */
const ALIAS_WAIT_MS = 200;

/** `name` as seen from `folder`. It can't climb out of the wiki. */
export function pathFrom(folder: string, name: string): string {
  return posix.resolve("/", folder, name).slice(1);
}

/** Finds what a name means in one version of a wiki. */
export class Finder {
  /** Set once an answer had to be given before all aliases were known. Such an answer must not be kept. */
  provisional = false;

  /** A `patient` one waits for the aliases, however long they take. */
  constructor(
    private readonly names: Names,
    readonly snapshot: Snapshot,
    private readonly patient = false,
  ) {}

  /**
   * Looks beside `folder`, then from the top, then in any folder, then among aliases: all of that for the exact
   * name, and then all again ignoring case, Unicode form, and space against hyphen. A name that starts with `/`,
   * `./` or `../` says where it is, and is looked for only there.
   */
  async find(name: string, folder: string): Promise<PathEntry | null> {
    const { snapshot } = this;
    const anchored = /^\.{0,2}\//.test(name);
    const places = [...new Set([pathFrom(folder, name), ...(anchored ? [] : [pathFrom("", name)])])];
    const first = (look: (path: string) => PathEntry | null): PathEntry | null =>
      places.reduce<PathEntry | null>((found, path) => found ?? look(path), null);
    if (name.endsWith("/")) return first((path) => snapshot.folder(path) ?? snapshot.locate(path));

    const direct =
      first((path) => snapshot.locate(path)) ??
      first((path) => snapshot.folder(path) ?? this.redirected(path));
    if (direct) return direct;
    await this.names.include(snapshot.root);
    const loosely = (): PathEntry | null =>
      first((path) => this.nearest(this.names.at(withoutPageExtension(path)), folder));
    if (anchored) return loosely();

    const stem = withoutPageExtension(name);
    const called = this.names.called(baseName(stem));
    const endsIn = (path: string, end: string): boolean => `/${path}`.endsWith(`/${end}`);
    const exactly = called.filter((path) => endsIn(path, name) || endsIn(withoutPageExtension(path), name));
    const alike = (): string[] =>
      called.filter((path) => endsIn(looseKey(withoutPageExtension(path)), looseKey(stem)));
    return (
      this.nearest(exactly, folder) ??
      (await this.aliased(name, folder, String)) ??
      loosely() ??
      this.nearest(alike(), folder) ??
      (await this.aliased(name, folder, looseKey))
    );
  }

  /** The file that is loosely at `address`, and nowhere else. */
  async findAt(address: string): Promise<PathEntry | null> {
    await this.names.include(this.snapshot.root);
    return this.nearest(this.names.at(withoutPageExtension(address)), "");
  }

  /** Where gollum's redirects lead from `address`. */
  redirected(address: string): PathEntry | null {
    const { redirects } = readConventions(this.snapshot);
    let path: string | undefined = address;
    for (let hops = 0; path !== undefined && hops < MAX_REDIRECTS; hops++) {
      path = redirects.get(withoutPageExtension(path));
      const file = path === undefined ? null : this.snapshot.locate(path);
      if (file) return file;
    }
    return null;
  }

  private async aliased(
    name: string,
    folder: string,
    fold: (alias: string) => string,
  ): Promise<PathEntry | null> {
    const { objects, root } = this.snapshot;
    const read = this.provisional ? null : this.names.includeAliases(root)?.then(() => false);
    if (read) {
      this.provisional = await (this.patient
        ? read
        : Promise.race([read, sleep(ALIAS_WAIT_MS, true, { ref: false })]));
    }
    return this.nearest(this.names.aliased(name), folder, ({ id }) =>
      readAliases(objects, id).some((alias) => fold(alias) === fold(name)),
    );
  }

  /** Of the paths that exist, the one that is the fewest folders up and down from `folder`. */
  private nearest(
    paths: readonly string[],
    folder: string,
    accept = (_file: PathEntry): boolean => true,
  ): PathEntry | null {
    const here = splitPath(folder);
    const ranked = paths.map((path) => {
      const there = splitPath(parentFolder(path));
      let shared = 0;
      while (shared < here.length && here[shared] === there[shared]) shared++;
      return { path, up: here.length - shared, down: there.length - shared };
    });
    for (const { path } of ranked.sort(
      (a, b) => a.up + a.down - b.up - b.down || a.up - b.up || (a.path < b.path ? -1 : 1),
    )) {
      const file = this.snapshot.file(path);
      if (file && accept(file)) return file;
    }
    return null;
  }
}
