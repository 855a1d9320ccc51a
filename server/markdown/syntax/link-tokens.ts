import type { MarkedExtension } from "marked";
import { escapeHtml } from "./escape.ts";

/** A link by name: `[[…]]`, `![[…]]`, or a dialect's way to write one. */
export interface WikiLinkToken {
  readonly type: "wikiLink";
  readonly block: false;
  readonly raw: string;
  /** The text between the brackets. */
  readonly inside: string;
  /** How many characters of `raw` stand before and after `inside`: `[3, 2]` for `![[Page]]`. */
  readonly brackets: readonly [before: number, after: number];
  readonly embed: boolean;
}

/** A dialect's kind of URL in running text. It becomes a link whose label is the URL that it resolves to. */
export interface BareUrlToken {
  readonly type: "bareUrl";
  readonly raw: string;
}

/** Renders both kinds of token as empty elements, which the `resolveLinks` step fills in. */
export const linkTokens: MarkedExtension = {
  extensions: [
    {
      name: "wikiLink",
      renderer({ inside, embed }) {
        const attribute = embed ? "data-embed" : "data-wiki";
        return `<span ${attribute}="${escapeHtml(inside)}"></span>`;
      },
    },
    {
      name: "bareUrl",
      renderer: ({ raw }) => `<a data-show-url href="${escapeHtml(raw)}"></a>`,
    },
  ],
};
