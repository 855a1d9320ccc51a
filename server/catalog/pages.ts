import { prefixRange, type Sql } from "../support/sqlite.ts";
import { fold } from "./terms.ts";
import type { Titled } from "./titles.ts";

// Questions about the files of the version that the catalog has reached. `from` and `count` pick a range of rows.

export interface BrokenLink {
  readonly path: string;
  readonly line: number;
  /** As it is written. */
  readonly target: string;
  readonly reason: "missing" | "no anchor";
}

export interface Backlink extends Titled {
  /** The line of the page's first link to the target. */
  readonly line: number;
}

export interface TagCount {
  readonly tag: string;
  /** How many pages have the tag. */
  readonly pages: number;
}

export interface WantedPage {
  readonly path: string;
  /** How many pages link to it. */
  readonly pages: number;
}

export const pathsAt = (sql: Sql, key: string): string[] =>
  sql.column("SELECT path FROM files WHERE path_key = ?", key);
export const pathsCalled = (sql: Sql, key: string): string[] =>
  sql.column("SELECT path FROM files WHERE name_key = ? ORDER BY +path", key);

export function pathsAliased(sql: Sql, key: string): string[] {
  return sql.column("SELECT path FROM aliases JOIN files ON id = file WHERE key = ?", key);
}

export function pathsStartingWith(sql: Sql, key: string, count: number): string[] {
  return sql.column(
    "SELECT path FROM files WHERE name_key BETWEEN ? AND ? ORDER BY name_key, path LIMIT ?",
    ...prefixRange(key),
    count,
  );
}

/** The other pages that link to `path`, by title. Only the first `pool` of them are sorted. */
export function backlinks(sql: Sql, path: string, from: number, count: number, pool = -1): Backlink[] {
  return sql.all(
    `SELECT path, title, line
     FROM (SELECT file, min(line) AS line FROM links INDEXED BY links_target WHERE target = ?1 AND state != 'missing' GROUP BY file LIMIT ?2)
     JOIN files ON id = file WHERE path != ?1 ORDER BY title_key, path LIMIT ?3 OFFSET ?4`,
    path,
    pool,
    count,
    from,
  );
}

/** The pages whose links a move could affect: they are in what moves, link into it, or use one of `keys`. */
export function pagesAffectedByMove(sql: Sql, path: string, keys: readonly string[]): string[] {
  return sql.column(
    `SELECT path FROM files WHERE id IN (
       SELECT file FROM links WHERE target = ?1 OR target BETWEEN ?2 AND ?3
       UNION SELECT file FROM links WHERE key IN (SELECT value FROM json_each(?4))
       UNION SELECT file FROM links WHERE other_key IN (SELECT value FROM json_each(?4))
       UNION SELECT id FROM files WHERE (path = ?1 OR path BETWEEN ?2 AND ?3) AND EXISTS (SELECT 1 FROM links WHERE file = id)
     ) ORDER BY path`,
    path,
    ...prefixRange(`${path}/`),
    JSON.stringify(keys),
  );
}

export function tagCounts(sql: Sql, from: number, count: number): TagCount[] {
  return sql.all(
    "SELECT min(tag) AS tag, count(*) AS pages FROM tags GROUP BY key ORDER BY key LIMIT ? OFFSET ?",
    count,
    from,
  );
}

export function countLinks(sql: Sql): number {
  return sql.column<number>("SELECT count(*) FROM links WHERE state != 'external'")[0] ?? 0;
}

export function brokenLinks(sql: Sql, from: number, count: number): BrokenLink[] {
  return sql.all(
    `SELECT path, line, written AS target, state AS reason FROM links JOIN files ON id = file
     WHERE state IN ('missing', 'no anchor') ORDER BY path, n LIMIT ? OFFSET ?`,
    count,
    from,
  );
}

/** Missing pages, the most linked to first. */
export function wantedPages(sql: Sql, from: number, count: number): WantedPage[] {
  return sql.all(
    `SELECT target AS path, count(DISTINCT file) AS pages FROM links WHERE state = 'missing'
     GROUP BY target ORDER BY pages DESC, path LIMIT ? OFFSET ?`,
    count,
    from,
  );
}

/** Pages that no other page links to, other than those in `except` and those whose names start with `_`. */
export function orphans(sql: Sql, except: string, from: number, count: number): Titled[] {
  return sql.all(
    `SELECT path, title FROM files WHERE title IS NOT NULL AND path != ? AND name_key NOT GLOB '_*'
     AND NOT EXISTS (SELECT 1 FROM links INDEXED BY links_target WHERE target = path AND file != id) ORDER BY path LIMIT ? OFFSET ?`,
    except,
    count,
    from,
  );
}

export function stalestPages(sql: Sql, from: number, count: number): (Titled & { commit: string })[] {
  return sql.all(
    `SELECT path, title, commits.id AS "commit" FROM latest CROSS JOIN files USING (path) JOIN commits USING (n)
     WHERE deleted = 0 AND title IS NOT NULL ORDER BY latest.rank, latest.path LIMIT ? OFFSET ?`,
    count,
    from,
  );
}

/** The most recently deleted first. A file that was moved is not among them. */
export function deletedFiles(sql: Sql, from: number, count: number): { path: string; commit: string }[] {
  return sql.all(
    `SELECT path, commits.id AS "commit" FROM latest JOIN commits USING (n)
     WHERE deleted = 1 AND NOT EXISTS (SELECT 1 FROM files WHERE files.path = latest.path)
     ORDER BY latest.rank DESC, latest.path DESC LIMIT ? OFFSET ?`,
    count,
    from,
  );
}

export function findTitle(sql: Sql, path: string): string | undefined {
  return sql.column<string>("SELECT title FROM files WHERE path = ? AND title IS NOT NULL", path)[0];
}

export function pagesTagged(sql: Sql, tag: string): Titled[] {
  return sql.all(
    "SELECT path, title FROM tags JOIN files ON id = file WHERE key = ? ORDER BY title_key, path",
    fold(tag),
  );
}

/** One row for a page, none for any other path. */
export function readPageText(sql: Sql, path: string): { title: string; text: string }[] {
  return sql.all("SELECT title, text FROM files JOIN texts ON file = id WHERE path = ?", path);
}

/** Every path that a file has been moved away from. */
export function formerPaths(sql: Sql): string[] {
  return sql.column("SELECT DISTINCT moved_from FROM changes WHERE moved_from IS NOT NULL");
}
