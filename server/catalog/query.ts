import { fold, splitTerms, wordsIn } from "./terms.ts";

/** Words that must stand next to each other. */
export interface Phrase {
  /** Without case or accents. */
  readonly words: readonly string[];
  /** True if the last word may be the start of a longer one, so that "dep" finds "deploy". */
  readonly prefix: boolean;
}

export interface Query {
  readonly wanted: Phrase[];
  readonly unwanted: Phrase[];
  readonly tags: { readonly key: string; readonly negated: boolean }[];
  readonly folders: { readonly path: string; readonly negated: boolean }[];
}

/** One part of a query, such as `word`, `-"two words"` or `tag:ops`. */
interface QueryPart {
  readonly negated: boolean;
  /** "tag" or "in", if the part has one. */
  readonly operator: string | undefined;
  readonly value: string;
  readonly isQuoted: boolean;
}

const PART = /(-(?!-))?(?:(tag|in):)?(?:["“”„]([^"“”]*)["“”]?|(\S+))/gi;
const MAX_QUERY_LENGTH = 500;
const MAX_PARTS = 16;
/** A shorter word is the start of too many others. It is matched whole, unless it ends in `*`. */
const MIN_PREFIX_LENGTH = 3;

function splitQuery(text: string): QueryPart[] {
  const cleaned = text.slice(0, MAX_QUERY_LENGTH).toWellFormed().replaceAll("\0", " ");
  const matches = [...cleaned.matchAll(PART)].slice(0, MAX_PARTS);
  return matches.map(([, minus, operator, quoted, bare = ""]) => ({
    negated: minus !== undefined,
    operator: operator?.toLowerCase(),
    value: quoted ?? bare,
    isQuoted: quoted !== undefined,
  }));
}

function isPrefix({ negated, value, isQuoted }: QueryPart, lastWord: string): boolean {
  if (isQuoted) return false;
  if (value.endsWith("*")) return true;
  return !negated && lastWord.length >= MIN_PREFIX_LENGTH;
}

/** Any text is a valid query. What is not an operator is taken as words, and punctuation is ignored. */
export function parseQuery(text: string): Query {
  const query: Query = { wanted: [], unwanted: [], tags: [], folders: [] };
  for (const part of splitQuery(text)) {
    const { negated, operator, value } = part;
    if (operator === "tag") {
      query.tags.push({ key: fold(value.replace(/^#/, "")), negated });
    } else if (operator === "in") {
      query.folders.push({ path: value.replace(/^\/+|\/+$/g, ""), negated });
    } else {
      const words = wordsIn(fold(value)).map((word) => word.text);
      const lastWord = words.at(-1);
      if (lastWord === undefined) continue;
      const phrases = negated ? query.unwanted : query.wanted;
      phrases.push({ words, prefix: isPrefix(part, lastWord) });
    }
  }
  return query;
}

/** Returns the phrase in FTS5's syntax. Terms hold only letters, digits, `+` and `#`, so none can be an operator. */
export function toMatchExpression({ words, prefix }: Phrase): string {
  const terms = splitTerms(words.join(" "));
  const [last] = wordsIn(words.at(-1) ?? "");
  if (!last?.isRun) return quoteTerms(terms, prefix);
  // A run's last term is one character, as in "压缩 缩". In a page the run may go on, so that term may be "缩文" there.
  const isOneCharacter = [...last.text].length === 1;
  return isOneCharacter ? quoteTerms(terms, true) : quoteTerms(terms.slice(0, -1), false);
}

function quoteTerms(terms: readonly string[], prefix: boolean): string {
  return `"${terms.join(" ")}"${prefix ? "*" : ""}`;
}
