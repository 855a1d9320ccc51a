import type { Token } from "marked";
import { parseFrontMatter } from "../front-matter.ts";
import { parseHtml } from "../html.ts";
import type { Page } from "../page.ts";
import { parse } from "../parser.ts";
import { type LocatedToken, lineCounter, locateTokens } from "../positions.ts";
import { sourceLines } from "../syntax/source-lines.ts";

/** Reads the front matter, and turns the rest of the source into a tree of HTML. */
export function parseSource(page: Page): void {
  const { source, path, breaks, editUrl } = page.input;
  page.frontMatter = parseFrontMatter(source);
  const bodyStart = page.frontMatter.length;
  const parsed = parse(source.slice(bodyStart), path, breaks);
  if (editUrl) recordSourceLines(source, parsed.tokens, bodyStart);
  page.tree = parseHtml(parsed.toHtml());
}

function recordSourceLines(source: string, tokens: readonly Token[], bodyStart: number): void {
  const lineAt = lineCounter(source);
  const record = ({ token, start }: LocatedToken): void => {
    if (token.type === "heading" || token.type === "checkbox") sourceLines.set(token, lineAt(start));
  };
  locateTokens(source, tokens, record, bodyStart);
}
