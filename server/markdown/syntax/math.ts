import type { MarkedExtension } from "marked";
import { escapeHtml } from "./escape.ts";

/** Pandoc's rule keeps prices out: no space just inside the dollars, and no letter or digit after the second. */
export const INLINE_MATH =
  /\$\$((?:[^$`\\]|\\[\s\S]){1,5000})\$\$|\$`([^`]{1,2000})`\$|\$(?!\s)((?:[^$`\\]|\\[\s\S]){1,2000})(?<!\s)\$(?!\w)/;
const AT_START = new RegExp(`^(?:${INLINE_MATH.source})`);
const BLOCK = /^ {0,3}\$\$((?:[^$\\]|\\[\s\S]|\$(?!\$)){1,10000})\$\$[ \t]*(?:\n|$)/;

/** The TeX stays as text, which is what shows until the browser has drawn it. */
export function mathHtml(tex: string, tag: "span" | "div", display: boolean): string {
  return `<${tag} class="md-math${display ? " md-display" : ""}">${escapeHtml(tex.trim())}</${tag}>`;
}

export const math: MarkedExtension = {
  extensions: [
    {
      name: "blockMath",
      level: "block",
      tokenizer(source) {
        const [raw, tex] = BLOCK.exec(source) ?? [];
        return raw ? { type: "blockMath", raw, tex } : undefined;
      },
      renderer: ({ tex }) => `${mathHtml(tex, "div", true)}\n`,
    },
    {
      name: "math",
      level: "inline",
      start: (source) => source.search(/(?<![a-zA-Z0-9])\$/),
      tokenizer(source) {
        const [raw, display, quoted, plain] = AT_START.exec(source) ?? [];
        return raw
          ? { type: "math", raw, tex: display ?? quoted ?? plain, display: Boolean(display) }
          : undefined;
      },
      renderer: ({ tex, display }) => mathHtml(tex, "span", display),
    },
  ],
};
