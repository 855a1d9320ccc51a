import type { WikiLinkToken } from "./link-tokens.ts";
import type { Syntax } from "./syntax.ts";

/** It does not match before `(`, because `[[1]](url)` is a markdown link whose text has brackets. */
export const WIKI_LINK = /(!?)\[\[((?:[^[\]\n]|\[[^[\]\n]{0,200}\]){1,500})\]\](?!\()/;
const AT_START = new RegExp(`^${WIKI_LINK.source}`);

/** `[[Page]]`, which links to a page, and `![[Page]]`, which embeds it. */
export const wikiLinks: Syntax = {
  name: "wikiLinks",
  mayOccurIn: (source) => source.includes("[["),
  extension: {
    extensions: [
      {
        name: "wikiLink",
        level: "inline",
        tokenizer(source): WikiLinkToken | undefined {
          const [raw, bang, inside = ""] = AT_START.exec(source) ?? [];
          if (!raw || !/[^\s|\\]/.test(inside)) return undefined;

          const embed = bang === "!";
          // If the page defines `[name]: url`, then `[[name]]` is that markdown link in brackets.
          const isReference = Object.hasOwn(this.lexer.tokens.links, inside.toLowerCase());
          if (!embed && (isReference || this.lexer.state.inLink)) return undefined;

          const opening = embed ? "![[" : "[[";
          const brackets = [opening.length, "]]".length] as const;
          return { type: "wikiLink", block: false, raw, inside, brackets, embed };
        },
      },
    ],
  },
};
