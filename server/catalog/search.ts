import { matchOf, type Phrase, type Query } from "./query.ts";
import { Highlighter, type Piece } from "./snippet.ts";
import { prefixRange, type Sql, type SqlValue } from "./sqlite.ts";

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
  const not = (negated: boolean): string => (negated ? "AND NOT" : "AND");
  const inside = folders.filter(({ negated }) => !negated);
  const inFolder = "path LIKE ? ESCAPE '\\'";
  const pattern = ({ path }: { path: string }): string =>
    path ? `${path.replace(/[\\%_]/g, "\\$&")}/%` : "%";
  const outside = folders.filter(({ negated }) => negated);
  const conditions = [
    ...tags.map(
      ({ negated }) => `${not(negated)} id IN (SELECT file FROM tags WHERE key = ? OR key BETWEEN ? AND ?)`,
    ),
    inside.length > 0 ? `AND (${inside.map(() => inFolder).join(" OR ")})` : "",
    ...outside.map(() => `AND NOT ${inFolder}`),
  ];
  return [
    conditions.join(" ").trim(),
    [...tags.flatMap(({ key }) => [key, ...prefixRange(`${key}/`)]), ...[...inside, ...outside].map(pattern)],
  ];
}

/** Lazily, in tiers: the pages with exactly that title, those with the words in their title, and the rest. */
function* tiersOf(sql: Sql, query: Query, pool: number, needed: number): Generator<number[]> {
  const [filters, values] = filtersOf(query);
  const unwanted = query.unwanted.map(matchOf).join(" OR ");
  if (query.wanted.length === 0) {
    const without = unwanted ? "AND id NOT IN (SELECT rowid FROM terms WHERE terms MATCH ?)" : "";
    const listed = `SELECT id FROM files WHERE title IS NOT NULL ${filters} ${without} ORDER BY path LIMIT ?`;
    if (filters || without)
      yield sql.column<number>(listed, ...values, ...(unwanted ? [unwanted] : []), pool);
    return;
  }
  const title = query.wanted.flatMap(({ words }) => words).join(" ");
  if (!unwanted)
    yield sql.column<number>(
      `SELECT id FROM files WHERE title_key = ? ${filters} ORDER BY length(path), path LIMIT ?`,
      title,
      ...values,
      pool,
    );

  // A whole word counts twice, and so ranks above a longer word that it only begins.
  const term = (phrase: Phrase): string =>
    phrase.prefix ? `(${matchOf({ ...phrase, prefix: false })} OR ${matchOf(phrase)})` : matchOf(phrase);
  const wanted = query.wanted.map(term).join(" AND ");
  for (const match of [`names: (${wanted})`, `(${wanted})`]) {
    const ranked = `
      SELECT id FROM (
        SELECT id, path, bm25(terms, 8, 1) AS score FROM terms CROSS JOIN files ON id = terms.rowid
        WHERE terms MATCH ? ${filters} LIMIT ?
      ) ORDER BY score, length(path), path LIMIT ?`;
    yield sql.column<number>(
      ranked,
      unwanted ? `${match} NOT (${unwanted})` : match,
      ...values,
      pool,
      needed,
    );
  }
}

function countMatches(sql: Sql, query: Query, pool: number): number {
  const [filters, values] = filtersOf(query);
  const unwanted = query.unwanted.map((phrase) => ` NOT ${matchOf(phrase)}`).join("");
  const match = `(${query.wanted.map(matchOf).join(" AND ")})${unwanted}`;
  const from = filters ? "terms CROSS JOIN files ON id = terms.rowid" : "terms";
  return (
    sql.column<number>(
      `SELECT count(*) FROM (SELECT 1 FROM ${from} WHERE terms MATCH ? ${filters} LIMIT ?)`,
      match,
      ...values,
      pool,
    )[0] ?? 0
  );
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
