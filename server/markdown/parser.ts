import { Marked, type MarkedExtension, type Token } from "marked";
import footnotes from "marked-footnote";
import { code } from "./syntax/code.ts";
import { emoji } from "./syntax/emoji.ts";
import { highlight } from "./syntax/highlight.ts";
import { INLINE_MATH, math } from "./syntax/math.ts";
import { withSourceLines } from "./syntax/source-lines.ts";
import { tagFilter } from "./syntax/tag-filter.ts";
import { gititLinks, WIKI_LINK, wikiLinks, yukkiAttachments } from "./syntax/wiki-links.ts";

export interface Parsed {
  /** In the order of the source, except that the footnotes' definitions are also gathered in a last token. */
  readonly tokens: Token[];
  toHtml(): string;
}

const OPAQUE = new RegExp(`${WIKI_LINK.source}|${INLINE_MATH.source}`, "g");

/** A `*` or `_` inside a wiki link or a formula must not close an emphasis that began outside it. */
const opaqueToEmphasis: MarkedExtension = {
  hooks: { emStrongMask: (source) => source.replace(OPAQUE, (match) => `[${"a".repeat(match.length - 2)}]`) },
};

/** Each extension is tried at every token, so a text gets only those whose mark it holds. */
const EXTENSIONS: [needed: (source: string, path: string) => boolean, extension: MarkedExtension][] = [
  [(source, path) => source.includes("[[") || /\.page$/i.test(path), wikiLinks],
  [(source) => source.includes("$"), math],
  [(source) => source.includes("[[") || source.includes("$"), opaqueToEmphasis],
  [(source) => source.includes("=="), highlight],
  [(source) => /:[\w+-]{1,50}:/.test(source), emoji],
  [(_, path) => /\.page$/i.test(path), gititLinks],
  [(_, path) => /\.yukki$/i.test(path), yukkiAttachments],
];

const parsers = new Map<string, Marked>();

function parserFor(source: string, path: string, breaks: boolean): Marked {
  const needs = EXTENSIONS.map(([needed]) => needed(source, path));
  const build = (...more: MarkedExtension[]): Marked =>
    new Marked(
      { gfm: true, breaks },
      tagFilter,
      code,
      withSourceLines,
      ...EXTENSIONS.flatMap(([, extension], n) => (needs[n] ? [extension] : [])),
      ...more,
    );
  // The footnote extension keeps state from one text to the next, so a text that needs it gets its own.
  if (source.includes("[^") && /\[\^[^\]\n]{1,200}\]:/.test(source))
    return build(footnotes({ sectionClass: "md-footnotes", headingClass: "md-unseen" }));
  const key = `${needs} ${breaks}`;
  const parser = parsers.get(key) ?? build();
  parsers.set(key, parser);
  return parser;
}

/** `path` picks the dialect. With `breaks`, a single line feed is a line break, as in Obsidian. */
export function parse(source: string, path: string, breaks = false): Parsed {
  // marked would take seconds to reach the end of its stack.
  if (/^(?: {0,3}>){500}/m.test(source)) throw new RangeError("Quotes are nested too deeply");
  const parser = parserFor(source, path, breaks);
  const tokens: Token[] = parser.lexer(source);
  if (tokens[0]?.type === "footnotes") tokens.push(tokens.shift() as Token);
  return { tokens, toHtml: () => parser.parser(tokens) };
}
