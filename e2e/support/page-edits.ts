// Pages of one shape, and the things that people do to them. Every item is a line with a name, such as `i12`, and
// every section has one, such as `s3`. Whatever is written carries a new word, so that it can be looked for later.

const VERBS = ["Check", "Restart", "Review", "Update"];
const NOUNS = ["the billing service", "the search index", "the backups"];
const LIST_ITEM = /^(-|\d+\.) /;

export const nameIn = (line) => /\bi\d+\b/.exec(line)?.[0];
export const wordsIn = (text) => text.match(/\b[isw]\d+\b/g) ?? [];

/** Each item's line and section, by its name. A name that occurs twice has two places. */
export function itemsIn(text) {
  let section: string | undefined;
  return text.split("\n").flatMap((line) => {
    if (line.startsWith("## ")) section = wordsIn(line)[0];
    return nameIn(line) ? [{ name: nameIn(line), line, section }] : [];
  });
}

export class PageEditor {
  private count = 0;

  constructor(private readonly random) {}

  word(letter) {
    return `${letter}${++this.count}`;
  }

  /** Items share most of their words, as those of real lists do, so that they are easy to mix up. */
  private item(kind) {
    const text = `${this.random.pick(VERBS)} ${this.random.pick(NOUNS)} ${this.word("i")}`;
    if (kind === "|") return `| ${text} | open |`;
    return kind === "-" ? `- [ ] ${text}` : kind === "1" ? `1. [ ] ${text}` : `${text} today.`;
  }

  section() {
    const kind = this.random.pick(["-", "-", "1", "|", "prose"]);
    const head = kind === "|" ? ["| Job | Notes |", "| --- | --- |"] : [];
    const items = Array.from({ length: 2 + this.random.below(3) }, () => this.item(kind));
    return [`## Section ${this.word("s")}`, "", ...head, ...items, ""];
  }

  page(title) {
    return write([`# ${title}`, "", ...this.section(), ...this.section(), ...this.section()]);
  }

  /**
   * One random edit. It answers the new text, and what was done: `word` was written on `item`, or `ticked` it, or
   * `moved` it. What it added and deleted can be read from the text.
   */
  edit(text) {
    const { random } = this;
    const lines = text.split("\n");
    const places = lines.flatMap((line, at) => (nameIn(line) ? [at] : []));
    const starts = lines.flatMap((line, at) => (line.startsWith("## ") ? [at] : []));
    if (places.length === 0 || starts.length === 0) return { text: write([...lines, ...this.section()]) };

    const at = random.pick(places);
    const line = lines[at];
    const item = nameIn(line);
    const kind = /^\d/.test(line) ? "1" : line[0];
    const start = random.pick(starts);
    const sectionLength = (starts.find((next) => next > start) ?? lines.length) - start;
    const edits = {
      write: () => {
        const word = this.word("w");
        lines[at] = line.replace(/( \||\.)?$/, ` ${word}$1`);
        return { word, item };
      },
      tick: () => {
        lines[at] = line.replace("[ ]", "[x]");
        return lines[at] === line ? {} : { ticked: item };
      },
      add: () => void lines.splice(at + random.below(2), 0, this.item(kind)),
      remove: () => void lines.splice(at, 1),
      replace: () => void lines.splice(at, 1, this.item(kind)),
      sort: () => {
        const [from, to] = [
          lines.findLastIndex((one, n) => n < at && !nameIn(one)) + 1,
          lines.findIndex((one, n) => n > at && !nameIn(one)),
        ];
        const shuffled = lines.slice(from, to).map((one) => [random.next(), one]);
        lines.splice(from, to - from, ...shuffled.sort(([a], [b]) => a - b).map(([, one]) => one));
      },
      move: () => {
        const target = random.pick(places.filter((other) => LIST_ITEM.test(lines[other])));
        if (!LIST_ITEM.test(line) || target === at) return {};
        lines.splice(target, 0, line.replace(LIST_ITEM, LIST_ITEM.exec(lines[target])[0]));
        lines.splice(at + (target < at ? 1 : 0), 1);
        return { moved: item };
      },
      addSection: () => void lines.push("", ...this.section()),
      removeSection: () => void lines.splice(start, sectionLength),
      moveSection: () => void lines.push("", ...lines.splice(start, sectionLength)),
    };
    const done =
      edits[random.pick([...Object.keys(edits), "write", "write", "write", "tick", "tick", "add"])]();
    return { ...done, text: write(lines) };
  }
}

/** With numbered lists counted from 1, and single blank lines. */
function write(lines) {
  let number = 0;
  const counted = lines.map((line) => {
    number = /^\d+\. /.test(line) ? number + 1 : 0;
    return number > 0 ? line.replace(/^\d+/, String(number)) : line;
  });
  return `${counted
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trimEnd()}\n`;
}
