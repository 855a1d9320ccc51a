import { nameToEmoji } from "gemoji";
import type { Syntax } from "./syntax.ts";

/** `:tada:`. It does not count inside a word, so `10:100:5` stays as it is. */
export const emoji: Syntax = {
  name: "emoji",
  mayOccurIn: (source) => /:[\w+-]{1,50}:/.test(source),
  extension: {
    extensions: [
      {
        name: "emoji",
        level: "inline",
        start: (source) => source.search(/(?<![a-zA-Z0-9]):[\w+-]{1,50}:/),
        tokenizer(source) {
          const [raw, name = ""] = /^:([\w+-]{1,50}):(?![a-zA-Z0-9])/.exec(source) ?? [];
          if (!raw || !Object.hasOwn(nameToEmoji, name)) return undefined;
          return { type: "emoji", block: false, raw, text: nameToEmoji[name] };
        },
        // The span keeps the emoji's name, because a heading's anchor is made from the name.
        renderer: ({ raw, text }) => `<span title="${raw}">${text}</span>`,
      },
    ],
  },
};
