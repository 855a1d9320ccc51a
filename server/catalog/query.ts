import { fold, splitTerms, wordsIn } from "./terms.ts";

/** Words that must stand next to each other. */
export interface Phrase {
  /** Folded. */
  readonly words: readonly string[];
  /** True if the last word may go on. */
  readonly prefix: boolean;
}

export interface Query {
  readonly wanted: readonly Phrase[];
  readonly unwanted: readonly Phrase[];
  readonly tags: readonly { readonly key: string; readonly negated: boolean }[];
  readonly folders: readonly { readonly path: string; readonly negated: boolean }[];
}

const PART = /(-(?!-))?(?:(tag|in):)?(?:["“”„]([^"“”]*)["“”]?|(\S+))/gi;
const MAX_PARTS = 16;
/** Shorter words would match the start of too much, unless `*` asks for it. */
const MIN_PREFIX = 3;

/** Any text is a query: what is not an operator is words, and what is not words is ignored. */
export function parseQuery(text: string): Query {
  const query = {
    wanted: [] as Phrase[],
    unwanted: [] as Phrase[],
    tags: [] as Query["tags"][number][],
    folders: [] as Query["folders"][number][],
  };
  for (const [, minus, operator, quoted, bare = ""] of [
    ...text.slice(0, 500).toWellFormed().replaceAll("\0", " ").matchAll(PART),
  ].slice(0, MAX_PARTS)) {
    const value = quoted ?? bare;
    const negated = minus !== undefined;
    if (operator?.toLowerCase() === "tag") query.tags.push({ key: fold(value.replace(/^#/, "")), negated });
    else if (operator) query.folders.push({ path: value.replace(/^\/+|\/+$/g, ""), negated });
    else {
      const words = wordsIn(fold(value)).map((word) => word.text);
      const prefix =
        bare.endsWith("*") || (!negated && quoted === undefined && (words.at(-1)?.length ?? 0) >= MIN_PREFIX);
      if (words.length > 0) (negated ? query.unwanted : query.wanted).push({ words, prefix });
    }
  }
  return query;
}

/** In FTS5's syntax. Terms hold only letters, digits, `+` and `#`, so none can be read as an operator. */
export function toMatchExpression({ words, prefix }: Phrase): string {
  const terms = splitTerms(words.join(" "));
  const last = wordsIn(words.at(-1) ?? "")[0];
  // The run may go on in the page, where its last character then starts a pair.
  const isSingle = last?.isRun && [...last.text].length === 1;
  if (last?.isRun && !isSingle) terms.pop();
  return `"${terms.join(" ")}"${isSingle || (prefix && !last?.isRun) ? "*" : ""}`;
}
