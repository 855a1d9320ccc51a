import { prefixRange, type Sql, type SqlValue } from "../support/sqlite.ts";
import { type Query, toMatchExpression } from "./query.ts";
import { Highlighter, type Piece } from "./snippet.ts";

export interface Hit {
  readonly path: string;
  readonly title: readonly Piece[];
  readonly snippet: readonly Piece[];
}

export interface Results {
  readonly hits: readonly Hit[];
  readonly more: boolean;
  /** How many pages match, counted no further than the pool. */
  readonly total: number;
}

export interface Range {
  readonly from: number;
  readonly count: number;
  /** At most this many matches are ranked, in titles and again in text. That bounds the cost of a common word. */
  readonly pool: number;
}

/** Conditions on `files`, and their values. */
function filtersOf({ tags, folders }: Query): [string, SqlValue[]] {
  const inside = folders.filter(({ negated }) => !negated);
  const outside = folders.filter(({ negated }) => negated);
  const inFolder = "path COLLATE NOCASE BETWEEN ? AND ?";
  const conditions = [
    ...tags.map(
      ({ negated }) =>
        `AND ${negated ? "NOT" : ""} id IN (SELECT file FROM tags WHERE key = ? OR key BETWEEN ? AND ?)`,
    ),
    inside.length > 0 ? `AND (${inside.map(() => inFolder).join(" OR ")})` : "",
    ...outside.map(() => `AND NOT (${inFolder})`),
  ];
  const values = [
    ...tags.flatMap(({ key }) => [key, ...prefixRange(`${key}/`)]),
    ...[...inside, ...outside].flatMap(({ path }) => prefixRange(path && `${path}/`)),
  ];
  return [conditions.join(" ").trim(), values];
}

/**
 * The words as they are, then also the longer ones that they begin. FTS5 reads all that a beginning matches before
 * it gives the first, so that is asked only if the whole words were not enough.
 */
function matchesOf({ wanted, unwanted }: Query, column = ""): Set<string> {
  const whole = wanted.map((phrase) => ({ ...phrase, prefix: false }));
  const without = unwanted.map((phrase) => ` NOT ${toMatchExpression(phrase)}`).join("");
  return new Set(
    [whole, wanted].map((phrases) => `${column}(${phrases.map(toMatchExpression).join(" AND ")})${without}`),
  );
}

/** Lazily, in tiers: the pages with exactly that title, those with the words in their title, and the rest. */
function* tiersOf(sql: Sql, query: Query, pool: number, needed: number): Generator<number[]> {
  const [filters, values] = filtersOf(query);
  const unwanted = query.unwanted.map(toMatchExpression).join(" OR ");
  if (query.wanted.length === 0) {
    const without = unwanted && "AND id NOT IN (SELECT rowid FROM terms WHERE terms MATCH ?)";
    const listed = `SELECT id FROM files WHERE +title IS NOT NULL ${filters} ${without} ORDER BY path COLLATE NOCASE LIMIT ?`;
    if (filters || without)
      yield sql.column<number>(listed, ...values, ...(unwanted ? [unwanted] : []), pool);
    return;
  }
  const title = query.wanted.flatMap(({ words }) => words).join(" ");
  const titled = `SELECT id FROM files INDEXED BY files_title WHERE title_key = ? ${filters} ORDER BY length(path), path LIMIT ?`;
  if (!unwanted) yield sql.column<number>(titled, title, ...values, pool);
  // Only the table that has the text too can tell that a page lacks a word.
  for (const [table, column] of [unwanted ? ["terms", "names: "] : ["name_terms"], ["terms"]]) {
    const ranked = `
      SELECT id FROM (
        SELECT id, path, bm25(${table}, 8, 1) AS score FROM ${table} CROSS JOIN files ON id = ${table}.rowid
        WHERE ${table} MATCH ? ${filters} LIMIT ?
      ) ORDER BY score, length(path), path LIMIT ?`;
    for (const match of matchesOf(query, column))
      yield sql.column<number>(ranked, match, ...values, pool, needed);
  }
}

function countMatches(sql: Sql, query: Query, pool: number): number {
  const [filters, values] = filtersOf(query);
  const from = filters ? "terms CROSS JOIN files ON id = terms.rowid" : "terms";
  const counting = `SELECT count(*) FROM (SELECT 1 FROM ${from} WHERE terms MATCH ? ${filters} LIMIT ?)`;
  let count = 0;
  for (const match of matchesOf(query))
    if (count < pool) [count = 0] = sql.column<number>(counting, match, ...values, pool);
  return count;
}

export function search(sql: Sql, query: Query, { from, count, pool }: Range): Results {
  const ids = new Set<number>();
  let exhausted = true;
  for (const tier of tiersOf(sql, query, pool, from + count + 1)) {
    for (const id of tier) ids.add(id);
    exhausted = ids.size <= from + count || query.wanted.length === 0;
    if (!exhausted) break;
  }
  const highlighter = new Highlighter(query.wanted);
  const hits = [...ids].slice(from, from + count).flatMap((id) =>
    sql
      .all<{ path: string; title: string; text: string }>(
        "SELECT path, title, substr(text, 1, 300000) AS text FROM files JOIN texts ON file = id WHERE id = ?",
        id,
      )
      .map(({ path, title, text }) => ({
        path,
        title: highlighter.mark(title),
        snippet: highlighter.snippet(text),
      })),
  );
  return {
    hits,
    more: ids.size > from + count,
    total: exhausted ? Math.min(ids.size, pool) : countMatches(sql, query, pool),
  };
}
