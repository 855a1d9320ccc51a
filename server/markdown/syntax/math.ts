import { escapeHtml } from "./escape.ts";
import type { Syntax } from "./syntax.ts";

/**
 * `$$x$$`, $`x`$ or `$x$`. Pandoc's rule keeps prices out of the last: no space just inside the dollars, and no
 * letter or digit after the second.
 */
export const INLINE_MATH =
  /\$\$((?:[^$`\\]|\\[\s\S]){1,5000})\$\$|\$`([^`]{1,2000})`\$|\$(?!\s)((?:[^$`\\]|\\[\s\S]){1,2000})(?<!\s)\$(?!\w)/;
const AT_START = new RegExp(`^(?:${INLINE_MATH.source})`);
const BLOCK = /^ {0,3}\$\$((?:[^$\\]|\\[\s\S]|\$(?!\$)){1,10000})\$\$[ \t]*(?:\n|$)/;

/** The TeX stays as text, which is what shows until the browser has drawn it. */
function mathHtml(tex: string, tag: "span" | "div", display: boolean): string {
  const classes = display ? "md-math md-display" : "md-math";
  return `<${tag} class="${classes}">${escapeHtml(tex.trim())}</${tag}>`;
}

export function blockMathHtml(tex: string): string {
  return `${mathHtml(tex, "div", true)}\n`;
}

export const math: Syntax = {
  name: "math",
  mayOccurIn: (source) => source.includes("$"),
  extension: {
    extensions: [
      {
        name: "blockMath",
        level: "block",
        tokenizer(source) {
          const [raw, tex] = BLOCK.exec(source) ?? [];
          return raw ? { type: "blockMath", raw, tex } : undefined;
        },
        renderer: ({ tex }) => blockMathHtml(tex),
      },
      {
        name: "math",
        level: "inline",
        start: (source) => source.search(/(?<![a-zA-Z0-9])\$/),
        tokenizer(source) {
          const [raw, display, quoted, plain] = AT_START.exec(source) ?? [];
          if (!raw) return undefined;
          const tex = display ?? quoted ?? plain;
          return { type: "math", block: false, raw, tex, display: Boolean(display) };
        },
        renderer: ({ tex, display }) => mathHtml(tex, "span", display),
      },
    ],
  },
};
