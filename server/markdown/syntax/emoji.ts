import { nameToEmoji } from "gemoji";
import type { MarkedExtension } from "marked";

/** `:tada:`, by GitHub's names. Not inside a word, so `10:100:5` stays as it is. */
export const emoji: MarkedExtension = {
  extensions: [
    {
      name: "emoji",
      level: "inline",
      start: (source) => source.search(/(?<![a-zA-Z0-9]):[\w+-]{1,50}:/),
      tokenizer(source) {
        const [raw, name = ""] = /^:([\w+-]{1,50}):(?![a-zA-Z0-9])/.exec(source) ?? [];
        return raw && Object.hasOwn(nameToEmoji, name)
          ? { type: "emoji", raw, text: nameToEmoji[name] }
          : undefined;
      },
      // The span keeps the name, which is what GitHub makes a heading's anchor from.
      renderer: ({ raw, text }) => `<span title="${raw}">${text}</span>`,
    },
  ],
};
