import { aidKeyboardAndReaders } from "./accessibility.ts";
import { addHeadingLinks, identifyHeadings, liftHeading } from "./headings.ts";
import { parseHtml, textOf } from "./html.ts";
import { resolveLinks } from "./links.ts";
import { parser } from "./parser.ts";
import { toSafeHtml } from "./sanitize.ts";
import type { Rendered, Resolver } from "./types.ts";

export interface RenderInput {
  /** With LF line ends. */
  readonly source: string;
  /** A page on its own screen gets links beside its headings; a preview does not. */
  readonly use: "page" | "preview";
}

/** Markdown to safe HTML. Throws a RangeError for text that is nested too deeply. */
export async function renderMarkdown({ source, use }: RenderInput, resolve: Resolver): Promise<Rendered> {
  const tree = parseHtml(parser.parse(source, { async: false }));
  await resolveLinks(tree, resolve);
  aidKeyboardAndReaders(tree);
  const headings = identifyHeadings(tree);
  const heading = liftHeading(tree);
  if (use === "page") addHeadingLinks(tree);
  return {
    title: heading && textOf(heading).trim(),
    heading: heading ? toSafeHtml(heading) : "",
    html: toSafeHtml(tree),
    outline: headings.filter(({ id }) => id !== heading?.properties.id),
  };
}
