import { prefixRange, type Sql } from "../support/sqlite.ts";
import { toMatchExpression } from "./query.ts";
import { fold, reversed, wordsIn } from "./terms.ts";

export interface Titled {
  readonly path: string;
  readonly title: string;
}

const POOL = 300;
const MAX_NEAR_MISSES = 30;
/** Nearly every short word is one slip from another. */
const MIN_FORGIVEN = 3;

/** True if one letter added, dropped, changed, or swapped with its neighbour turns `a` into `b`. */
function isOneSlipFrom(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const rest = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  return rest(1, 1) || rest(1, 0) || rest(0, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && rest(2, 2));
}

/** A slip is in one half of a word or in the other, so the half without it can be looked up. */
function nearMisses(sql: Sql, word: string): string[] {
  if (word.length < MIN_FORGIVEN) return [];
  const middle = word.length >> 1;
  const candidates = [
    ...sql.column(
      "SELECT word FROM title_words WHERE word BETWEEN ? AND ? LIMIT 2000",
      ...prefixRange(word.slice(0, middle)),
    ),
    ...sql.column(
      "SELECT word FROM title_words WHERE reversed BETWEEN ? AND ? LIMIT 2000",
      ...prefixRange(reversed(word.slice(middle + 1))),
    ),
  ];
  const starts = (candidate: string): string[] => [
    candidate,
    candidate.slice(0, word.length),
    candidate.slice(0, word.length + 1),
  ];
  const close = candidates.filter((candidate) =>
    (word.length > 4 ? starts(candidate) : [candidate]).some((start) => isOneSlipFrom(word, start)),
  );
  const swaps = [...word]
    .slice(1)
    .map((letter, at) => word.slice(0, at) + letter + word[at] + word.slice(at + 2));
  return [...new Set([...close.sort((a, b) => a.length - b.length).slice(0, MAX_NEAR_MISSES), ...swaps])];
}

/** Pages by the words that their title, name or an alias starts with. If that finds too few, a typo is forgiven. */
export function findTitles(sql: Sql, typed: string, count: number): Titled[] {
  const words = wordsIn(fold(typed.slice(0, 200).toWellFormed())).slice(0, 8);
  if (words.length === 0) return [];
  const key = words.map(({ text }) => text).join(" ");
  const term = (word: string, prefix: boolean): string => toMatchExpression({ words: [word], prefix });
  const matching = (terms: string[]): Titled[] =>
    sql.all<Titled>(
      `SELECT path, title FROM (SELECT path, title FROM name_terms CROSS JOIN files ON id = name_terms.rowid WHERE name_terms MATCH ? LIMIT ${POOL})
       ORDER BY length(title), length(path), path LIMIT ?`,
      terms.join(" AND "),
      count,
    );
  const forgiving = ({ text, isRun }: (typeof words)[number]): string =>
    `(${[text, ...(isRun ? [] : nearMisses(sql, text))].map((word) => term(word, word.length > 4 || word === text)).join(" OR ")})`;
  const stages = [
    () =>
      sql.all<Titled>(
        `SELECT path, title FROM (SELECT * FROM files WHERE title_key BETWEEN ? AND ? LIMIT ${POOL}) ORDER BY length(title_key), length(path), path LIMIT ?`,
        ...prefixRange(key),
        count,
      ),
    () => matching(words.map(({ text }) => term(text, text.length > 1))),
    () => matching(words.map(forgiving)),
  ];
  const found = new Map<string, Titled>();
  for (const stage of stages) {
    if (found.size < count)
      for (const page of stage()) if (!found.has(page.path)) found.set(page.path, { ...page });
  }
  return [...found.values()].slice(0, count);
}
