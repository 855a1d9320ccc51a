import { createRequire } from "node:module";
import type { HLJSApi } from "highlight.js";
import type { MarkedExtension } from "marked";
import { hasCode } from "../../support/errors.ts";
import { escapeHtml } from "./escape.ts";
import { mathHtml } from "./math.ts";

const MAX_HIGHLIGHTED = 50_000;
const ALIASES: Record<string, string> = {
  bat: "dos",
  cmd: "dos",
  ps: "powershell",
  ps1: "powershell",
  pwsh: "powershell",
  docker: "dockerfile",
  json5: "json",
  tex: "latex",
};

const require = createRequire(import.meta.url);

/** The common languages. It is loaded on first use, and each of the others when a page names it. */
function highlighter(): HLJSApi {
  return require("highlight.js/lib/common");
}

function isKnown(language: string): boolean {
  if (!/^[a-z][\w+#-]{0,30}$/.test(language)) return false;
  if (highlighter().getLanguage(language)) return true;
  try {
    highlighter().registerLanguage(language, require(`highlight.js/lib/languages/${language}`));
    return true;
  } catch (error) {
    if (hasCode(error, "MODULE_NOT_FOUND")) return false;
    throw error;
  }
}

/** Fenced code: highlighted where it names a language, and `math` and `mermaid` left for the browser to draw. */
export const code: MarkedExtension = {
  renderer: {
    code({ text, lang = "" }) {
      const written = /^[\w+#-]*/.exec(lang)?.[0] ?? "";
      const name = written.toLowerCase();
      if (name === "math") return `${mathHtml(text, "div", true)}\n`;
      if (name === "mermaid") return `<pre class="md-diagram">\n${escapeHtml(text)}</pre>\n`;
      const language = Object.hasOwn(ALIASES, name) ? (ALIASES[name] as string) : name;
      if (text.length > MAX_HIGHLIGHTED || !isKnown(language)) return false;
      const { value } = highlighter().highlight(text, { language, ignoreIllegals: true });
      return `<pre><code class="language-${written}">${value}\n</code></pre>\n`;
    },
  },
};
