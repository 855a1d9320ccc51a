import type { BareUrlToken } from "../syntax/link-tokens.ts";
import type { Syntax } from "../syntax/syntax.ts";
import type { Dialect, NameInFolder } from "./dialect.ts";

/** `{{attachment:file}}` in running text. As the URL of a link or a picture, it needs no syntax of its own. */
const attachmentInText: Syntax = {
  name: "yukkiAttachment",
  mayOccurIn: (source) => source.includes("{{attachment:"),
  extension: {
    extensions: [
      {
        name: "yukkiAttachment",
        level: "inline",
        start: (source) => source.indexOf("{{attachment:"),
        tokenizer(source): BareUrlToken | undefined {
          const raw = /^\{\{attachment:[^}\n]{1,500}\}\}/.exec(source)?.[0];
          return raw ? { type: "bareUrl", raw } : undefined;
        },
      },
    ],
  },
};

/** In `dir/page.yukki`, `{{attachment:a.pdf}}` is the file `dir/page/a.pdf`. */
function parseAttachmentUrl(url: string, page: string): NameInFolder | null {
  const file = /^\{\{attachment:(.+)\}\}$/.exec(url)?.[1];
  return file ? { name: `./${file.trim()}`, folder: page } : null;
}

export const yukki: Dialect = {
  everywhere: {
    fallbackSpecialPages: { sidebar: "navigation" },
  },

  ownPages: {
    extension: ".yukki",
    syntax: [attachmentInText],
    targetIsAlwaysFirst: true,
    // `[[./child]]` is below the page itself. Every other name starts from the top.
    wikiLinkFolder: (name, page) => (name.startsWith("./") ? page : ""),
    parseUrl: parseAttachmentUrl,
  },
};
