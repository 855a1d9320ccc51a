import type { Root } from "hast";
import { parseFrontMatter } from "./front-matter.ts";
import { classNames, findElements, parseHtml, plainText } from "./html.ts";
import { parse } from "./parser.ts";
import { lineCounter, locateTokens } from "./positions.ts";
import { aidKeyboardAndReaders } from "./steps/accessibility.ts";
import { identifyBlocks } from "./steps/block-ids.ts";
import { makeCallouts } from "./steps/callouts.ts";
import { fillTablesOfContents } from "./steps/contents.ts";
import { type Builder, Embedder } from "./steps/embeds.ts";
import { addHeadingLinks, identifyHeadings, liftHeading } from "./steps/headings.ts";
import { resolveLinks } from "./steps/links.ts";
import { buildPropertyTable } from "./steps/properties.ts";
import { toSafeHtml } from "./steps/sanitize.ts";
import { sourceLines } from "./syntax/source-lines.ts";
import type { Rendered, Resolver } from "./types.ts";

export interface RenderOptions {
  /**
   * A "page" has links beside its headings, and a "preview" has not. A "part" stands around another page, as a
   * sidebar does, so it has no title and its headings take no ids.
   */
  readonly use: "page" | "preview" | "part";
  /** Where the page is edited; null if the reader may not. It turns on the links to edit a section, and ticking. */
  readonly editUrl?: string | null;
}

export interface RenderInput extends RenderOptions {
  /** With LF line ends. */
  readonly source: string;
  readonly path: string;
  /** A single line feed is a line break. */
  readonly breaks?: boolean;
}

function buildTree(source: string, path: string, { breaks = false, withLines = false }): Root {
  const skipped = parseFrontMatter(source).length;
  const parsed = parse(source.slice(skipped), path, breaks);
  if (withLines) {
    const lineAt = lineCounter(source);
    const note: Parameters<typeof locateTokens>[2] = ({ token, start }) => {
      if (token.type === "heading" || token.type === "checkbox") sourceLines.set(token, lineAt(start));
    };
    locateTokens(source, parsed.tokens, note, skipped);
  }
  const tree = parseHtml(parsed.toHtml());
  makeCallouts(tree);
  identifyBlocks(tree);
  return tree;
}

/** Markdown to safe HTML. Throws a RangeError for text that is nested too deeply. */
export async function renderMarkdown(input: RenderInput, resolve: Resolver): Promise<Rendered> {
  const { source, path, use, breaks, editUrl = null } = input;
  const front = parseFrontMatter(source);
  const builder: Builder = {
    build: (text, from) => buildTree(text, from, { breaks }),
    link: (part, from) => resolveLinks(part, from, resolve),
  };

  const tree = buildTree(source, path, { breaks, withLines: editUrl !== null });
  await new Embedder(builder).fill(await builder.link(tree, path), [path]);
  aidKeyboardAndReaders(tree);
  const headings = use === "part" ? [] : identifyHeadings(tree);
  const heading = use === "part" ? null : liftHeading(tree, front.title);
  const outline = headings.filter(({ id }) => id !== heading?.properties.id);
  fillTablesOfContents(tree, outline);
  if (use === "page") addHeadingLinks(tree, editUrl);
  const properties = use === "part" ? null : buildPropertyTable(front);
  if (properties) tree.children.unshift(properties);

  const whole: Root = { type: "root", children: heading ? [heading, ...tree.children] : tree.children };
  return {
    title: front.title ?? (heading && plainText(heading).trim()),
    heading: heading ? toSafeHtml(heading) : "",
    html: toSafeHtml(tree),
    outline,
    tags: front.tags,
    drawn: findElements(whole).some(({ node }) =>
      classNames(node).some((name) => name === "md-math" || name === "md-diagram"),
    ),
  };
}
