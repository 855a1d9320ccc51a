// Pages of one shape, and the things that people do to them. Every item is a line with a name, such as `i12`, and
// every section has one, such as `s3`. Whatever is written carries a new word, so that it can be looked for later.

const VERBS = ["Check", "Restart", "Review", "Update"];
const NOUNS = ["the billing service", "the search index", "the backups"];
const LIST_ITEM = /^(-|\d+\.) /;

export const nameIn = (line) => /\bi\d+\b/.exec(line)?.[0];
export const wordsIn = (text) => text.match(/\b[isw]\d+\b/g) ?? [];

/** Lists the items of a page, each with its name, line and section. A name that occurs twice is listed twice. */
export function itemsIn(text) {
  const items = [];
  let section: string | undefined;
  for (const line of text.split("\n")) {
    if (line.startsWith("## ")) section = wordsIn(line)[0];
    const name = nameIn(line);
    if (name) items.push({ name, line, section });
  }
  return items;
}

/** The numbers of the lines that pass the test, counted from 0. */
function findLines(lines, test) {
  return [...lines.keys()].filter((at) => test(lines[at]));
}

/** Writes and edits pages at random. The same seed gives the same pages and edits. */
export class PageEditor {
  private count = 0;

  constructor(private readonly random) {}

  /** Returns a word that has not been used before, such as `w7` for the letter `w`. */
  word(letter) {
    this.count++;
    return `${letter}${this.count}`;
  }

  /**
   * `kind` is the first character of the line: `|`, `-` or `1`. Anything else makes a line of prose. Items share most
   * of their words, as those of real lists do, so that they are easy to mix up.
   */
  private item(kind) {
    const text = `${this.random.pick(VERBS)} ${this.random.pick(NOUNS)} ${this.word("i")}`;
    if (kind === "|") return `| ${text} | open |`;
    if (kind === "-") return `- [ ] ${text}`;
    if (kind === "1") return `1. [ ] ${text}`;
    return `${text} today.`;
  }

  section() {
    const kind = this.random.pick(["-", "-", "1", "|", "prose"]);
    const tableHead = kind === "|" ? ["| Job | Notes |", "| --- | --- |"] : [];
    const items = Array.from({ length: 2 + this.random.below(3) }, () => this.item(kind));
    return [`## Section ${this.word("s")}`, "", ...tableHead, ...items, ""];
  }

  page(title) {
    return formatPage([`# ${title}`, "", ...this.section(), ...this.section(), ...this.section()]);
  }

  /**
   * Makes one random edit, and returns the new `text`. Three edits also say what they did: `{ word, item }` for a word
   * written on an item, `{ ticked: item }` and `{ moved: item }`. The others can be seen by comparing the texts.
   */
  edit(text) {
    const { random } = this;
    const lines = text.split("\n");
    const itemLines = findLines(lines, nameIn);
    const headingLines = findLines(lines, (line) => line.startsWith("## "));
    if (itemLines.length === 0 || headingLines.length === 0) {
      return { text: formatPage([...lines, ...this.section()]) };
    }

    const at = random.pick(itemLines);
    const line = lines[at];
    const item = nameIn(line);
    const kind = /^\d/.test(line) ? "1" : line[0];
    const sectionStart = random.pick(headingLines);
    const sectionEnd = headingLines.find((next) => next > sectionStart) ?? lines.length;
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
      add: () => {
        lines.splice(at + random.below(2), 0, this.item(kind));
      },
      remove: () => {
        lines.splice(at, 1);
      },
      replace: () => {
        lines[at] = this.item(kind);
      },
      sort: () => {
        const from = lines.findLastIndex((other, n) => n < at && !nameIn(other)) + 1;
        const to = lines.findIndex((other, n) => n > at && !nameIn(other));
        lines.splice(from, to - from, ...this.shuffle(lines.slice(from, to)));
      },
      move: () => {
        const target = random.pick(itemLines.filter((other) => LIST_ITEM.test(lines[other])));
        if (!LIST_ITEM.test(line) || target === at) return {};
        const [marker] = LIST_ITEM.exec(lines[target]);
        lines.splice(target, 0, line.replace(LIST_ITEM, marker));
        const original = target < at ? at + 1 : at;
        lines.splice(original, 1);
        return { moved: item };
      },
      addSection: () => {
        lines.push("", ...this.section());
      },
      removeSection: () => {
        lines.splice(sectionStart, sectionEnd - sectionStart);
      },
      moveSection: () => {
        const section = lines.splice(sectionStart, sectionEnd - sectionStart);
        lines.push("", ...section);
      },
    };
    const commonEdits = ["write", "write", "write", "tick", "tick", "add"];
    const chosen = random.pick([...Object.keys(edits), ...commonEdits]);
    const done = edits[chosen]();
    return { ...done, text: formatPage(lines) };
  }

  private shuffle(lines) {
    const ranked = lines.map((line) => ({ line, rank: this.random.next() }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ line }) => line);
  }
}

/** Joins the lines. Numbered lists count from 1, and no two blank lines follow each other. */
function formatPage(lines) {
  let number = 0;
  const renumbered = lines.map((line) => {
    number = /^\d+\. /.test(line) ? number + 1 : 0;
    return number > 0 ? line.replace(/^\d+/, String(number)) : line;
  });
  const text = renumbered.join("\n").replace(/\n{3,}/g, "\n\n");
  return `${text.trimEnd()}\n`;
}
