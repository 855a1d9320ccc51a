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

function build(dialect: string, breaks: boolean, ...more: MarkedExtension[]): Marked {
  const own = dialect === "page" ? [gititLinks] : dialect === "yukki" ? [yukkiAttachments] : [];
  const common = [tagFilter, code, withSourceLines, wikiLinks, math, highlight, emoji, opaqueToEmphasis];
  return new Marked({ gfm: true, breaks }, ...common, ...own, ...more);
}

const parsers = new Map<string, Marked>();

function parserFor(source: string, path: string, breaks: boolean): Marked {
  const dialect = /\.(page|yukki)$/i.exec(path)?.[1]?.toLowerCase() ?? "";
  // The footnote extension keeps state from one text to the next, so a text that needs it gets its own.
  if (source.includes("[^"))
    return build(dialect, breaks, footnotes({ sectionClass: "md-footnotes", headingClass: "md-unseen" }));
  const parser = parsers.get(dialect + breaks) ?? build(dialect, breaks);
  parsers.set(dialect + breaks, parser);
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
