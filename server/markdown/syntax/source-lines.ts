import type { MarkedExtension, Token } from "marked";

/** The source line of each heading and each task's checkbox. It is filled only for a page that can be edited. */
export const sourceLines = new WeakMap<Token, number>();

/** Writes those lines into the HTML as `data-line`, for "edit this section" and for ticking a task. */
export const withSourceLines: MarkedExtension = {
  renderer: {
    heading(token) {
      const line = sourceLines.get(token);
      if (!line) return false;
      const content = this.parser.parseInline(token.tokens);
      return `<h${token.depth} data-line="${line}">${content}</h${token.depth}>\n`;
    },
    checkbox(token) {
      const line = sourceLines.get(token);
      if (!line) return false;
      const checked = token.checked ? " checked" : "";
      return `<input type="checkbox" data-line="${line}"${checked}> `;
    },
  },
};
