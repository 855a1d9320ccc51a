import type { FileChange, FileVersion } from "../git/diff/tree-diff.ts";
import type { Lineage, PathChange } from "../git/history/log.ts";
import type { ObjectId } from "../git/object.ts";
import { prefixRange, type Sql } from "../support/sqlite.ts";
import { fold } from "./terms.ts";

/** Where a listing goes on from. `upTo` is the number of the commit whose history is listed. */
export interface Cursor {
  readonly upTo: number;
  /** Only commits of a lower rank are left. */
  below: string;
}

export interface ChangeFilter {
  /** A name or an address. */
  readonly author?: string;
  /** Commits under these addresses are taken as well. */
  readonly otherAddresses?: readonly string[];
  readonly folder?: string;
}

export interface IndexedCommit {
  readonly id: ObjectId;
  readonly files: number;
}

type RankedCommit = IndexedCommit & { readonly rank: string };

interface Row {
  readonly id: ObjectId;
  readonly is_merge: number;
  readonly rank: string;
  readonly path: string;
  readonly moved_from: string | null;
  readonly old: string | null;
  readonly new: string | null;
}

const COLUMNS = "id, is_merge, changes.rank, path, moved_from, old, new";

function changeOf(row: Row): FileChange {
  const version = (text: string | null, path: string): FileVersion | null =>
    text ? { path, mode: text.slice(0, -41), id: text.slice(-40) } : null;
  return { before: version(row.old, row.moved_from ?? row.path), after: version(row.new, row.path) };
}

/** True if `id` is `tip` or one of its ancestors; null if the catalog can't tell. */
export function isInHistory(sql: Sql, id: ObjectId, tip: ObjectId): boolean | null {
  const cursor = cursorAt(sql, tip);
  return cursor && sql.get("SELECT 1 FROM commits WHERE id = ? AND n <= ?", id, cursor.upTo) !== undefined;
}

/** Null for a commit that the catalog lacks, or whose ancestors it can't tell from the rest: one on a side branch. */
export function cursorAt(sql: Sql, id: ObjectId): Cursor | null {
  const [upTo] = sql.column<number>("SELECT n FROM commits WHERE id = ? AND closed", id);
  return upTo === undefined ? null : { upTo, below: "~" };
}

/** The next changes of a file, about `count` of them; none at the end. It moves `cursor` and `lineage` on. */
export function nextChangesOfPath(sql: Sql, lineage: Lineage, cursor: Cursor, count: number): PathChange[] {
  const select = (condition: string, name: string): Row[] =>
    sql.all<Row>(
      `SELECT ${COLUMNS} FROM changes JOIN commits USING (n) WHERE ${condition} AND changes.rank < ? AND +n <= ? ORDER BY changes.rank DESC LIMIT ?`,
      name,
      cursor.below,
      cursor.upTo,
      count,
    );
  const byRank = new Map<string, Row[]>();
  for (const name of lineage.names) {
    for (const row of [...select("path = ?", name), ...select("moved_from = ? AND NOT is_merge", name)]) {
      byRank.set(row.rank, [...(byRank.get(row.rank) ?? []), row]);
    }
  }
  const found: PathChange[] = [];
  const names = [...lineage.names].join("\0");
  for (const rank of [...byRank.keys()].sort().reverse().slice(0, count)) {
    const rows = byRank.get(rank) ?? [];
    const [{ id, is_merge }] = rows as [Row];
    found.push({ commit: id, ...(lineage.pass(rows.map(changeOf), is_merge === 1) as FileChange) });
    cursor.below = rank;
    // Past a rename, the rest must be asked for under the other name.
    if ([...lineage.names].join("\0") !== names) break;
  }
  return found;
}

/** The next commits that changed anything; none at the end. It moves `cursor` on. */
export function nextCommits(
  sql: Sql,
  { author, otherAddresses = [], folder }: ChangeFilter,
  cursor: Cursor,
  count: number,
): IndexedCommit[] {
  const [source, rank] = folder
    ? ["folder_changes CROSS JOIN commits USING (n) WHERE folder = ?", "folder_changes.rank"]
    : ["commits WHERE files > 0", "rank"];
  const select = (condition: string, ...keys: string[]): RankedCommit[] =>
    sql.all<RankedCommit>(
      `SELECT id, files, ${rank} FROM ${source} ${condition} AND ${rank} < ? AND +n <= ? ORDER BY ${rank} DESC LIMIT ?`,
      ...(folder ? [folder] : []),
      ...keys,
      cursor.below,
      cursor.upTo,
      count,
    );
  const column = author?.includes("@") ? "email_key" : "name_key";
  const found = author ? select(`AND ${column} = ?`, fold(author)) : select("");
  // One query for each address, because each can then follow an index and stop early.
  for (const address of otherAddresses) found.push(...select("AND email_key = ?", fold(address)));
  const rows = [...new Map(found.map((row) => [row.id, row])).values()]
    .sort((a, b) => (a.rank < b.rank ? 1 : -1))
    .slice(0, count);
  cursor.below = rows.at(-1)?.rank ?? "";
  return rows;
}

/** What one commit changed in `folder`, or anywhere: the first `count` changes, and how many there are. */
export function changesOf(
  sql: Sql,
  id: ObjectId,
  folder: string,
  count: number,
): { changes: FileChange[]; total: number } {
  const from =
    "FROM commits JOIN changes USING (n) WHERE id = ?1 AND (+path BETWEEN ?2 AND ?3 OR +moved_from BETWEEN ?2 AND ?3)";
  const values = [id, ...prefixRange(folder && `${folder}/`)];
  const changes = sql
    .all<Row>(`SELECT ${COLUMNS} ${from} ORDER BY path LIMIT ?4`, ...values, count)
    .map(changeOf);
  const counting = folder
    ? sql.column<number>(`SELECT count(*) ${from}`, ...values)
    : sql.column<number>("SELECT files FROM commits WHERE id = ?", id);
  return { changes, total: counting[0] ?? 0 };
}

/** Some of the files that were moved out of a folder, the latest first. */
export function findMovesFromFolder(sql: Sql, folder: string): string[] {
  return sql.column(
    "SELECT moved_from FROM (SELECT moved_from, rank FROM changes WHERE moved_from BETWEEN ? AND ? LIMIT 200) ORDER BY rank DESC LIMIT 5",
    ...prefixRange(`${folder}/`),
  );
}
