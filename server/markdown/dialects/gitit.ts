import type { WikiLinkToken } from "../syntax/link-tokens.ts";
import type { Syntax } from "../syntax/syntax.ts";
import type { Dialect } from "./dialect.ts";

/** `[Name]()`, which means the same as `[[Name]]`. */
const linkWithoutUrl: Syntax = {
  name: "gititLink",
  mayOccurIn: (source) => source.includes("]()"),
  extension: {
    extensions: [
      {
        name: "gititLink",
        level: "inline",
        tokenizer(source): WikiLinkToken | undefined {
          const [raw, inside] = /^\[([^[\]\n|]{1,500})\]\(\)/.exec(source) ?? [];
          if (!raw || !inside) return undefined;
          const brackets = ["[".length, "]()".length] as const;
          return { type: "wikiLink", block: false, raw, inside, brackets, embed: false };
        },
      },
    ],
  },
};

export const gitit: Dialect = {
  everywhere: {
    frontMatterEnd: /\.\.\./,
  },

  ownPages: {
    extension: ".page",
    syntax: [linkWithoutUrl],
  },
};
