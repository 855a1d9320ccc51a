import type { MarkedExtension } from "marked";

const FILTERED =
  /<(?=\/?(title|textarea|style|xmp|iframe|noembed|noframes|script|plaintext|noscript|template|select)(\s|\/?>|$))/gi;

/**
 * GFM's tag filter, and three more tags that would swallow the rest of the page. They show as text: a reader
 * sees what was written, and nothing after an unclosed one goes missing.
 */
export const tagFilter: MarkedExtension = {
  renderer: { html: ({ text }) => text.replace(FILTERED, "&lt;") },
};
