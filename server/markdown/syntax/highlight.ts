import type { MarkedExtension } from "marked";

/** `==highlight==` */
export const highlight: MarkedExtension = {
  extensions: [
    {
      name: "highlight",
      level: "inline",
      start: (source) => source.search(/(?<!=)==[^\s=]/),
      tokenizer(source) {
        const [raw, text] =
          /^==(?![\s=])((?:`[^`]{0,500}`|[^=`]|=(?!=)){1,2000})(?<!\s)==(?!=)/.exec(source) ?? [];
        return raw && text ? { type: "highlight", raw, tokens: this.lexer.inlineTokens(text) } : undefined;
      },
      renderer({ tokens = [] }) {
        return `<mark>${this.parser.parseInline(tokens)}</mark>`;
      },
    },
  ],
};
