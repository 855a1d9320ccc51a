import type { MarkedExtension } from "marked";

const FILTERED =
  /<(?=\/?(title|textarea|style|xmp|iframe|noembed|noframes|script|plaintext|noscript|template|select)(\s|\/?>|$))/gi;

/**
 * Shows as text the tags that GFM filters, and three more that would swallow the rest of the page. A reader then
 * sees what was written, and nothing goes missing after an unclosed one.
 */
export const tagFilter: MarkedExtension = {
  renderer: { html: ({ text }) => text.replace(FILTERED, "&lt;") },
};
