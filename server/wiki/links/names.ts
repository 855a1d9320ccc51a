import { pathsAliased, pathsAt, pathsCalled, pathsStartingWith } from "../../catalog/pages.ts";
import { findTitles } from "../../catalog/titles.ts";
import { foldName } from "../../git/names.ts";
import type { ObjectId } from "../../git/object.ts";
import type { Sql } from "../../support/sqlite.ts";

/** Addresses with the same key differ only in case, Unicode form, or space against hyphen. */
export function looseKey(address: string): string {
  return foldName(address).replaceAll(" ", "-");
}

/** Where files may be. The answers are candidates: the caller checks them against its own snapshot. */
export interface Names {
  /** Resolves once every file under `root` can be found. It reads only trees. */
  include(root: ObjectId): Promise<void>;
  /** The same for aliases, which takes reading the pages. Null if there is nothing to wait for. */
  includeAliases(root: ObjectId): Promise<void> | null;
  /** The paths that are loosely `address`. A page is found without its extension. */
  at(address: string): readonly string[];
  /** The paths, in any folder, that are loosely called `name`. */
  called(name: string): readonly string[];
  aliased(name: string): readonly string[];
  /** The paths whose name, or a word in it, starts with `part`; the likeliest first. */
  resembling(part: string): Iterable<string>;
}

const MAX_RESEMBLING = 500;

/** The names of the one version that a catalog holds. `read` answers null if the catalog is not there. */
export function catalogNames(read: (query: (sql: Sql) => string[]) => string[] | null): Names {
  return {
    include: async () => {},
    includeAliases: () => null,
    at: (address) => read((sql) => pathsAt(sql, looseKey(address))) ?? [],
    called: (name) => read((sql) => pathsCalled(sql, looseKey(name))) ?? [],
    aliased: (name) => read((sql) => pathsAliased(sql, looseKey(name))) ?? [],
    *resembling(part) {
      yield* read((sql) => pathsStartingWith(sql, looseKey(part), MAX_RESEMBLING)) ?? [];
      yield* read((sql) => findTitles(sql, part, 20).map(({ path }) => path)) ?? [];
    },
  };
}
