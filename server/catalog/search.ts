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
  /** How many pages match, up to `maxRanked`. */
  readonly total: number;
}

export interface SearchRange {
  readonly from: number;
  readonly count: number;
  /** At most this many matches are ranked, in titles and again in text. That bounds the cost of a common word. */
  readonly maxRanked: number;
}

/** SQL conditions on the table `files`, each starting with AND, and the values of their parameters. */
interface Filter {
  readonly conditions: string;
  readonly values: readonly SqlValue[];
}

/** `tag:ops` also matches the tag `ops/release`. */
const HAS_TAG = "id IN (SELECT file FROM tags WHERE key = ? OR key BETWEEN ? AND ?)";
const IN_FOLDER = "path COLLATE NOCASE BETWEEN ? AND ?";
/** A snippet is looked for in this many characters of a page. */
const MAX_SNIPPET_SOURCE = 300_000;

/** A page must have every tag that is asked for, and be in any one of the folders. */
function buildFilter({ tags, folders }: Query): Filter {
  const conditions: string[] = [];
  const values: SqlValue[] = [];
  for (const { key, negated } of tags) {
    conditions.push(negated ? `AND NOT ${HAS_TAG}` : `AND ${HAS_TAG}`);
    values.push(key, ...prefixRange(`${key}/`));
  }
  const inside = folders.filter(({ negated }) => !negated);
  const outside = folders.filter(({ negated }) => negated);
  if (inside.length > 0) conditions.push(`AND (${inside.map(() => IN_FOLDER).join(" OR ")})`);
  conditions.push(...outside.map(() => `AND NOT (${IN_FOLDER})`));
  for (const { path } of [...inside, ...outside]) values.push(...prefixRange(path ? `${path}/` : ""));
  return { conditions: conditions.join(" "), values };
}

/**
 * Returns the FTS5 expressions to try: first for the whole words, then for longer words that start with them. FTS5
 * reads every match of a prefix before it returns the first, so the second is run only if the first finds too few.
 */
function matchExpressions({ wanted, unwanted }: Query, columnFilter = ""): Set<string> {
  const wholeWords = wanted.map((phrase) => ({ ...phrase, prefix: false }));
  const exclusions = unwanted.map((phrase) => ` NOT ${toMatchExpression(phrase)}`).join("");
  const expressions = [wholeWords, wanted].map((phrases) => phrases.map(toMatchExpression).join(" AND "));
  return new Set(expressions.map((expression) => `${columnFilter}(${expression})${exclusions}`));
}

/** For a query with no word to look for, such as `tag:ops -draft`. Returns the ids of the pages, sorted by path. */
function listFiltered(sql: Sql, query: Query, maxRanked: number): number[] {
  const filter = buildFilter(query);
  let { conditions } = filter;
  const values = [...filter.values];
  if (query.unwanted.length > 0) {
    conditions += " AND id NOT IN (SELECT rowid FROM terms WHERE terms MATCH ?)";
    values.push(query.unwanted.map(toMatchExpression).join(" OR "));
  }
  if (!conditions) return [];
  return sql.column<number>(
    `SELECT id FROM files WHERE +title IS NOT NULL ${conditions} ORDER BY path COLLATE NOCASE LIMIT ?`,
    ...values,
    maxRanked,
  );
}

/** Yields ids in tiers: the pages with exactly that title, those with the words in a name, and those with them anywhere. */
function* rankInTiers(sql: Sql, query: Query, maxRanked: number, needed: number): Generator<number[]> {
  const { conditions, values } = buildFilter(query);

  function* rankIn(table: "terms" | "name_terms", columnFilter = ""): Generator<number[]> {
    const select = `
      SELECT id FROM (
        SELECT id, path, bm25(${table}, 8, 1) AS score FROM ${table} CROSS JOIN files ON id = ${table}.rowid
        WHERE ${table} MATCH ? ${conditions} LIMIT ?
      ) ORDER BY score, length(path), path LIMIT ?`;
    for (const expression of matchExpressions(query, columnFilter)) {
      yield sql.column<number>(select, expression, ...values, maxRanked, needed);
    }
  }

  if (query.unwanted.length > 0) {
    // Only the table that has the text too can tell that a page lacks a word.
    yield* rankIn("terms", "names: ");
  } else {
    const titleKey = query.wanted.flatMap(({ words }) => words).join(" ");
    const select = `
      SELECT id FROM files INDEXED BY files_title WHERE title_key = ? ${conditions}
      ORDER BY length(path), path LIMIT ?`;
    yield sql.column<number>(select, titleKey, ...values, maxRanked);
    yield* rankIn("name_terms");
  }
  yield* rankIn("terms");
}

function countMatches(sql: Sql, query: Query, maxRanked: number): number {
  const { conditions, values } = buildFilter(query);
  const tables = conditions ? "terms CROSS JOIN files ON id = terms.rowid" : "terms";
  const select = `SELECT count(*) FROM (SELECT 1 FROM ${tables} WHERE terms MATCH ? ${conditions} LIMIT ?)`;
  let count = 0;
  for (const expression of matchExpressions(query)) {
    count = sql.column<number>(select, expression, ...values, maxRanked)[0] ?? 0;
    if (count >= maxRanked) break;
  }
  return count;
}

/** Returns the ids of at least the `needed` best matches, best first, and how many pages match. */
function findMatches(
  sql: Sql,
  query: Query,
  maxRanked: number,
  needed: number,
): { ids: number[]; total: number } {
  if (query.wanted.length === 0) {
    const ids = listFiltered(sql, query, maxRanked);
    return { ids, total: ids.length };
  }
  const ids = new Set<number>();
  for (const tier of rankInTiers(sql, query, maxRanked, needed)) {
    for (const id of tier) ids.add(id);
    if (ids.size >= needed) return { ids: [...ids], total: countMatches(sql, query, maxRanked) };
  }
  return { ids: [...ids], total: Math.min(ids.size, maxRanked) };
}

export function search(sql: Sql, query: Query, { from, count, maxRanked }: SearchRange): Results {
  const end = from + count;
  const { ids, total } = findMatches(sql, query, maxRanked, end + 1);
  const highlighter = new Highlighter(query.wanted);
  const hits: Hit[] = [];
  for (const id of ids.slice(from, end)) {
    const page = sql.get<{ path: string; title: string; text: string }>(
      `SELECT path, title, substr(text, 1, ${MAX_SNIPPET_SOURCE}) AS text
       FROM files JOIN texts ON file = id WHERE id = ?`,
      id,
    );
    // An update may have removed the page since it was ranked.
    if (!page) continue;
    const title = highlighter.mark(page.title);
    hits.push({ path: page.path, title, snippet: highlighter.snippet(page.text) });
  }
  return { hits, more: ids.length > end, total };
}
