import type { MarkedExtension, Token } from "marked";

/** The line of the source on which a heading or a task's box stands, where that has been worked out. */
export const sourceLines = new WeakMap<Token, number>();

/** Carries those lines into the HTML, for "edit this section" and for ticking a task. */
export const withSourceLines: MarkedExtension = {
  renderer: {
    heading(token) {
      const line = sourceLines.get(token);
      if (!line) return false;
      return `<h${token.depth} data-line="${line}">${this.parser.parseInline(token.tokens)}</h${token.depth}>\n`;
    },
    checkbox(token) {
      const line = sourceLines.get(token);
      return line ? `<input type="checkbox" data-line="${line}"${token.checked ? " checked" : ""}> ` : false;
    },
  },
};
