import type { FileChange } from "../git/diff/tree-diff.ts";
import type { Lineage, PathChange } from "../git/history/log.ts";
import type { ObjectId } from "../git/object.ts";
import { prefixRange, type Sql } from "../support/sqlite.ts";
import { ABOVE_ALL_RANKS, parseVersion } from "./history-columns.ts";
import { fold } from "./terms.ts";

// Queries about the history. A `+` before a column, as in `+n`, keeps SQLite from choosing that column's index.

/** A position in a list of commits that is read in several steps. */
export interface Cursor {
  /** The number of the commit whose history is listed. */
  readonly upTo: number;
  /** The rank of the last commit that was read. Those of a lower rank are left. */
  below: string;
}

export interface ChangeFilter {
  /** A name, or an email address if it has an `@`. */
  readonly author?: string;
  /** Commits under these email addresses are taken as well. */
  readonly otherAddresses?: readonly string[];
  readonly folder?: string;
}

interface CommitRow {
  readonly id: ObjectId;
  readonly rank: string;
}

interface ChangeRow extends CommitRow {
  readonly is_merge: number;
  readonly path: string;
  readonly moved_from: string | null;
  readonly old: string | null;
  readonly new: string | null;
}

const CHANGE_COLUMNS = "id, is_merge, changes.rank, path, moved_from, old, new";

function toFileChange(row: ChangeRow): FileChange {
  return {
    before: parseVersion(row.moved_from ?? row.path, row.old),
    after: parseVersion(row.path, row.new),
  };
}

/** Returns the `count` newest commits among the rows, each once. */
function newestCommits<Row extends CommitRow>(rows: readonly Row[], count: number): Row[] {
  const byId = new Map(rows.map((row) => [row.id, row]));
  return [...byId.values()].sort((a, b) => (a.rank < b.rank ? 1 : -1)).slice(0, count);
}

/** Returns null for a commit that the catalog lacks, or that is not closed, such as one on a merged side branch. */
export function cursorAt(sql: Sql, id: ObjectId): Cursor | null {
  const [upTo] = sql.column<number>("SELECT n FROM commits WHERE id = ? AND closed", id);
  return upTo === undefined ? null : { upTo, below: ABOVE_ALL_RANKS };
}

/** Returns whether `id` is `tip` or one of its ancestors, or null if the catalog can't tell. */
export function isInHistory(sql: Sql, id: ObjectId, tip: ObjectId): boolean | null {
  const cursor = cursorAt(sql, tip);
  if (!cursor) return null;
  return sql.get("SELECT 1 FROM commits WHERE id = ? AND n <= ?", id, cursor.upTo) !== undefined;
}

/** Returns up to `count` more changes of a file, and none at the end. It advances `cursor` and `lineage`. */
export function nextChangesOfPath(sql: Sql, lineage: Lineage, cursor: Cursor, count: number): PathChange[] {
  const select = (condition: string, path: string): ChangeRow[] =>
    sql.all<ChangeRow>(
      `SELECT ${CHANGE_COLUMNS} FROM changes JOIN commits USING (n)
       WHERE ${condition} AND changes.rank < ? AND +n <= ? ORDER BY changes.rank DESC LIMIT ?`,
      path,
      cursor.below,
      cursor.upTo,
      count,
    );
  const paths = [...lineage.names];
  const rows = paths.flatMap((path) => [
    ...select("path = ?", path),
    ...select("moved_from = ? AND NOT is_merge", path),
  ]);

  const found: PathChange[] = [];
  for (const { id, rank, is_merge } of newestCommits(rows, count)) {
    const changes = rows.filter((row) => row.id === id).map(toFileChange);
    const change = lineage.pass(changes, is_merge === 1) as FileChange;
    found.push({ commit: id, ...change });
    cursor.below = rank;
    // Past a rename, the rest has to be selected again by the file's older path.
    if ([...lineage.names].join("\0") !== paths.join("\0")) break;
  }
  return found;
}

/** Returns up to `count` more commits that changed anything, and none at the end. It advances `cursor`. */
export function nextCommits(sql: Sql, filter: ChangeFilter, cursor: Cursor, count: number): ObjectId[] {
  const { author, otherAddresses = [], folder } = filter;
  const source = folder
    ? "folder_changes CROSS JOIN commits USING (n) WHERE folder = ?"
    : "commits WHERE files > 0";
  const sourceValues = folder ? [folder] : [];
  const rank = folder ? "folder_changes.rank" : "rank";
  const select = (condition: string, ...values: string[]): CommitRow[] =>
    sql.all<CommitRow>(
      `SELECT id, ${rank} FROM ${source} ${condition} AND ${rank} < ? AND +n <= ? ORDER BY ${rank} DESC LIMIT ?`,
      ...sourceValues,
      ...values,
      cursor.below,
      cursor.upTo,
      count,
    );

  const authorColumn = author?.includes("@") ? "email_key" : "name_key";
  const rows = author ? select(`AND ${authorColumn} = ?`, fold(author)) : select("");
  // One query for each address, because each can then follow an SQL index and stop early.
  for (const address of otherAddresses) rows.push(...select("AND email_key = ?", fold(address)));
  const commits = newestCommits(rows, count);
  cursor.below = commits.at(-1)?.rank ?? "";
  return commits.map(({ id }) => id);
}

/** Returns the first `count` changes that a commit made in `folder` ("" for anywhere), and how many it made there. */
export function readCommitChanges(
  sql: Sql,
  id: ObjectId,
  folder: string,
  count: number,
): { changes: FileChange[]; total: number } {
  const matching = `commits JOIN changes USING (n)
    WHERE id = ?1 AND (+path BETWEEN ?2 AND ?3 OR +moved_from BETWEEN ?2 AND ?3)`;
  const values = [id, ...prefixRange(folder ? `${folder}/` : "")];
  const rows = sql.all<ChangeRow>(
    `SELECT ${CHANGE_COLUMNS} FROM ${matching} ORDER BY path LIMIT ?4`,
    ...values,
    count,
  );
  const [total = 0] = folder
    ? sql.column<number>(`SELECT count(*) FROM ${matching}`, ...values)
    : sql.column<number>("SELECT files FROM commits WHERE id = ?", id);
  return { changes: rows.map(toFileChange), total };
}

/** Returns the old paths of a few files that were moved from inside a folder, the latest first. */
export function findMovesFromFolder(sql: Sql, folder: string): string[] {
  return sql.column(
    `SELECT moved_from FROM (SELECT moved_from, rank FROM changes WHERE moved_from BETWEEN ? AND ? LIMIT 200)
     ORDER BY rank DESC LIMIT 5`,
    ...prefixRange(`${folder}/`),
  );
}

/** Returns every path that a file has been moved away from. */
export function formerPaths(sql: Sql): string[] {
  return sql.column("SELECT DISTINCT moved_from FROM changes WHERE moved_from IS NOT NULL");
}
