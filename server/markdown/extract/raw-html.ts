import { parseHtml, plainText } from "../html.ts";

/** An attribute in a page's raw HTML that holds a URL or names an anchor. */
export interface HtmlAttribute {
  readonly kind: "url" | "anchor";
  readonly value: string;
  /** Where the value is written in the HTML. */
  readonly start: number;
  readonly end: number;
}

const COMMENT = /<!--[\s\S]*?(?:-->|$)/g;
const TAG = /<([a-z][a-z0-9]*)\s[^<>]*>/gi;
/** The value is in one of three groups: double quotes, single quotes, or none. */
const ATTRIBUTE = /\s(href|src|poster|id|name)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/dgi;
const ANCHOR_ATTRIBUTE = /^(id|name)$/i;
const LINKING_TAG = /^(a|img|audio|video|source)$/i;

/** Returns the text that a reader sees. That includes scripts and styles, which are shown as text. */
export function htmlToText(html: string): string {
  if (!/[<&]/.test(html)) return html;
  const shown = html.replace(COMMENT, "").replace(/<(?=\/?(script|style)\b)/gi, "&lt;");
  return plainText(parseHtml(shown));
}

/** Returns the URLs and anchors in raw HTML, except those in comments. */
export function findAttributes(html: string): HtmlAttribute[] {
  // Spaces take the place of each comment, so that the offsets stay right.
  const withoutComments = html.replace(COMMENT, (comment) => " ".repeat(comment.length));
  const attributes: HtmlAttribute[] = [];
  for (const tag of withoutComments.matchAll(TAG)) {
    const [tagText, tagName = ""] = tag;
    for (const attribute of tagText.matchAll(ATTRIBUTE)) {
      const [, name = ""] = attribute;
      const kind = ANCHOR_ATTRIBUTE.test(name) ? "anchor" : "url";
      if (kind === "url" && !LINKING_TAG.test(tagName)) continue;
      const [start = 0, end = 0] = attribute.indices?.slice(2).find(Boolean) ?? [];
      const value = htmlToText(tagText.slice(start, end)).trim();
      attributes.push({ kind, value, start: tag.index + start, end: tag.index + end });
    }
  }
  return attributes;
}
