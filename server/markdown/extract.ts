import Slugger from "github-slugger";
import type { Token } from "marked";
import { parseFrontMatter } from "./front-matter.ts";
import { parseHtml, plainText } from "./html.ts";
import { parse } from "./parser.ts";
import { childTokens, type LocatedToken, lineCounter, locateTokens } from "./positions.ts";

import type { Reference } from "./types.ts";
import { mayNameWikiFile } from "./urls.ts";
import { isContentsMark } from "./wiki-link.ts";

/** A link in a page's source. */
export interface WrittenLink extends Omit<Reference, "from"> {
  readonly line: number;
  /** Where the target is spelled out. Null for `[text][name]`, whose target stands in its definition. */
  readonly span: readonly [start: number, end: number] | null;
  /** True for `[name]: target`, which leads nowhere by itself. */
  readonly isDefinition: boolean;
}

/** What there is to know of a page without rendering it. */
export interface Extract {
  readonly title: string | null;
  /** The words that a reader sees, after the title. */
  readonly text: string;
  readonly tags: readonly string[];
  readonly aliases: readonly string[];
  /** In lower case. Null if the page embeds others, whose headings become its own. */
  readonly anchors: readonly string[] | null;
  /** Those that may point into the wiki, in the order of the source. */
  readonly links: readonly WrittenLink[];
}

const COMMENT = /<!--[\s\S]*?(?:-->|$)/g;
const TAG = /<([a-z][a-z0-9]*)\s[^<>]*>/gi;
const ATTRIBUTE = /\s(href|src|poster|id|name)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/dgi;
const LINKING_TAGS = /^(a|img|audio|video|source)$/i;
const INLINE = new Set([
  "text",
  "escape",
  "strong",
  "em",
  "del",
  "link",
  "codespan",
  "highlight",
  "emoji",
  "math",
  "wikiLink",
]);

function withoutMarkup(html: string): string {
  return /[<&]/.test(html)
    ? plainText(parseHtml(html.replace(COMMENT, "").replace(/<(?=\/?(script|style)\b)/gi, "&lt;")))
    : html;
}

/** With `emojiNames`, the text that a heading's anchor is made from. */
function wordsOf(tokens: readonly Token[], emojiNames = false): string {
  let words = "";
  for (const token of tokens) {
    const children = childTokens(token);
    if (token.type === "table")
      words += [token.header, ...token.rows]
        .flat()
        .map((cell) => wordsOf(cell.tokens))
        .join(" ");
    else if (children.length > 0) words += wordsOf(children, emojiNames);
    else if (token.type === "wikiLink")
      words += isContentsMark(token.inside) ? "" : token.inside.replace(/\\?\|/g, " ");
    else if (token.type === "math" || token.type === "blockMath") words += token.tex;
    else if (token.type === "emoji" && emojiNames) words += token.raw;
    else if (token.type === "html") words += token.block ? withoutMarkup(token.text) : "";
    else if (token.type === "text")
      words += /&#?\w+;/.test(token.text) ? withoutMarkup(token.text.replaceAll("<", "&lt;")) : token.text;
    else if ("text" in token && !(emojiNames && token.type === "image")) words += token.text;
    if (!INLINE.has(token.type) && !(emojiNames || (token.type === "html" && !token.block))) words += " ";
  }
  return words;
}

function mayBeOurs(url: string): boolean {
  return mayNameWikiFile(url) || url.startsWith("#");
}

/** Where the URL stands in `[text](url "title")` or `[name]: url`, whose text ends at `from`. */
function urlSpan(source: string, from: number, end: number): WrittenLink["span"] {
  const [, bracketed, bare] = /^[\s>]*(?:<([^>\n]*)>|(\S+))/d.exec(source.slice(from, end))?.indices ?? [];
  const span = bracketed ?? bare;
  return span ? [from + span[0], from + span[1]] : null;
}

type Found = Omit<WrittenLink, "line" | "isDefinition"> & { readonly at: number };

function linksIn(source: string, { token, start, end }: LocatedToken): Found[] {
  if (token.type === "wikiLink" && !isContentsMark(token.inside)) {
    const [open, close] = token.raw.endsWith("]()") ? [1, 3] : [token.embed ? 3 : 2, 2];
    return [
      {
        kind: token.embed ? "embed" : "wiki",
        target: token.inside,
        at: start,
        span: [start + open, end - close],
      },
    ];
  }
  if (token.type === "attachment") return [{ kind: "url", target: token.raw, at: start, span: null }];
  if (token.type === "html")
    return attributesIn(source.slice(start, end), start).filter(
      ({ isUrl, target }) => isUrl && mayBeOurs(target),
    );
  if (!(token.type === "link" || token.type === "image" || token.type === "def") || !mayBeOurs(token.href))
    return [];
  let span: WrittenLink["span"] = null;
  if (token.type === "def") span = urlSpan(source, source.indexOf("]:", start) + 2, end);
  else if ("text" in token && token.raw.endsWith(")"))
    span = urlSpan(source, source.indexOf("](", start + 1 + token.text.length) + 2, end - 1);
  return [{ kind: "url", target: token.href, at: start, span }];
}

/** The URLs and anchors that raw HTML names. */
function attributesIn(html: string, offset: number): (Found & { isUrl: boolean })[] {
  const visible = html.replace(COMMENT, (comment) => " ".repeat(comment.length));
  return [...visible.matchAll(TAG)].flatMap((tag) =>
    [...tag[0].matchAll(ATTRIBUTE)].flatMap((attribute) => {
      const [from = 0, to = 0] = attribute.indices?.slice(2).find(Boolean) ?? [];
      const isUrl = !/^(id|name)$/i.test(attribute[1] ?? "");
      if (isUrl && !LINKING_TAGS.test(tag[1] ?? "")) return [];
      const at = offset + tag.index + from;
      return [
        {
          kind: "url" as const,
          target: withoutMarkup(tag[0].slice(from, to)).trim(),
          at,
          span: [at, at + to - from] as const,
          isUrl,
        },
      ];
    }),
  );
}

/** Throws a RangeError for text that is nested too deeply. */
export function extract(source: string, path: string): Extract {
  const front = parseFrontMatter(source);
  const { tokens } = parse(source.slice(front.length), path);
  const slugger = new Slugger();
  const anchors: string[] = [];
  let hasLinks = false;
  let embeds = false;
  const survey = (token: Token): void => {
    if (token.type === "heading") anchors.push(slugger.slug(wordsOf(childTokens(token), true)));
    else if (token.type === "footnote") anchors.push(`footnote-${token.label}`);
    else if (token.type === "html") {
      for (const { isUrl, target } of attributesIn(token.text, 0)) if (!isUrl) anchors.push(target);
      for (const [heading] of token.text.matchAll(/<h[1-6]\b.{0,1000}?<\/h[1-6]>/gi))
        anchors.push(slugger.slug(withoutMarkup(heading)));
    }
    embeds ||=
      token.type === "wikiLink" &&
      (token.embed || token.inside.startsWith("include:")) &&
      !/\.\w{3,4}(\||$)/.test(token.inside);
    hasLinks ||=
      /^(wikiLink|attachment|html)$/.test(token.type) || ("href" in token && mayBeOurs(token.href));
    childTokens(token).forEach(survey);
  };
  tokens.forEach(survey);
  for (const [name] of source.matchAll(/\^(?<=\s.)[a-zA-Z0-9-]+(?= *$)/gm)) anchors.push(name);

  const links: WrittenLink[] = [];
  const lineAt = lineCounter(source);
  const collect = (located: LocatedToken): void => {
    for (const { kind, target, span, at } of linksIn(source, located)) {
      links.push({ kind, target, span, line: lineAt(at), isDefinition: located.token.type === "def" });
    }
  };
  if (hasLinks) locateTokens(source, tokens, collect, front.length);

  const first = tokens.find(({ type, raw }) => type !== "space" && type !== "def" && !raw.startsWith("<!--"));
  const heading = first?.type === "heading" && first.depth === 1 ? wordsOf(childTokens(first)).trim() : "";
  const title = front.title ?? (heading || null);
  const body = wordsOf(heading && heading === title ? tokens.filter((token) => token !== first) : tokens);
  return {
    title,
    text: `${body} ${front.properties.map(([, value]) => value).join(" ")}`
      .replace(/\s{2,}|[^\S ]/g, " ")
      .trim(),
    tags: front.tags,
    aliases: front.aliases,
    anchors: embeds ? null : anchors.map((anchor) => anchor.toLowerCase()),
    links,
  };
}
