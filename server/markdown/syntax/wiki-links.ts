import type { MarkedExtension, Tokens } from "marked";
import { escapeHtml } from "./escape.ts";

export interface WikiLinkToken extends Tokens.Generic {
  type: "wikiLink";
  inside: string;
  embed: boolean;
}

/** Not before `(`: `[[1]](url)` is a markdown link whose text has brackets. */
export const WIKI_LINK = /(!?)\[\[((?:[^[\]\n]|\[[^[\]\n]{0,200}\]){1,500})\]\](?!\()/;
const AT_START = new RegExp(`^${WIKI_LINK.source}`);

/** `[[…]]` and `![[…]]`. They become empty `<span>` elements, which `resolveLinks` fills in. */
export const wikiLinks: MarkedExtension = {
  extensions: [
    {
      name: "wikiLink",
      level: "inline",
      tokenizer(source): WikiLinkToken | undefined {
        const [raw, bang, inside = ""] = AT_START.exec(source) ?? [];
        const isReference = !bang && Object.hasOwn(this.lexer.tokens.links, inside.toLowerCase());
        if (!raw || !/[^\s|\\]/.test(inside) || isReference || (this.lexer.state.inLink && !bang))
          return undefined;
        return { type: "wikiLink", raw, inside, embed: Boolean(bang) };
      },
      renderer: ({ inside, embed }) =>
        `<span data-${embed ? "embed" : "wiki"}="${escapeHtml(inside)}"></span>`,
    },
  ],
};

/** gitit's `[Name]()`. */
export const gititLinks: MarkedExtension = {
  extensions: [
    {
      name: "gititLink",
      level: "inline",
      tokenizer(source): WikiLinkToken | undefined {
        const [raw, inside] = /^\[([^[\]\n|]{1,500})\]\(\)/.exec(source) ?? [];
        return raw && inside ? { type: "wikiLink", raw, inside, embed: false } : undefined;
      },
    },
  ],
};

/** Yukki's `{{attachment:file}}` in running text. As a link's or a picture's URL it needs no token. */
export const yukkiAttachments: MarkedExtension = {
  extensions: [
    {
      name: "attachment",
      level: "inline",
      start: (source) => source.indexOf("{{attachment:"),
      tokenizer(source) {
        const raw = /^\{\{attachment:[^}\n]{1,500}\}\}/.exec(source)?.[0];
        return raw ? { type: "attachment", raw } : undefined;
      },
      renderer: ({ raw }) => `<a data-show-url href="${escapeHtml(raw)}"></a>`,
    },
  ],
};
