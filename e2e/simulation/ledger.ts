import { itemsIn, wordsIn } from "../support/page-edits.ts";

/** A page keeps the name in its title, such as `p4`, wherever it is moved. */
export const pageIn = (text) => /^# (p\d+)/.exec(text)?.[1];

/** Records each word that people were told is saved, and each deletion or choice that may remove it again. */
export class Ledger {
  /** The page of each word, and its item if it has one. */
  private readonly written = new Map();
  /** For each item, the sections that someone has put it in. */
  private readonly sections = new Map();
  private readonly ticked = new Set();
  private readonly uploads = new Set();
  private readonly deleted = new Set();
  private readonly shown = new Set();
  private readonly dropped = new Set();
  private readonly copied = new Set();
  /** How often someone chose to keep each word. */
  private readonly kept = new Map();
  private readonly combined = new Set();

  /** Someone saw `before`, and was told that `after` is saved. */
  saved(before, after) {
    const old = new Set(wordsIn(before));
    const now = new Set(wordsIn(after));
    const oldItems = new Map(itemsIn(before).map((item) => [item.name, item]));
    for (const word of old) if (!now.has(word)) this.deleted.add(word);
    for (const word of now) if (!old.has(word)) this.written.set(word, { page: pageIn(after) });
    for (const { name, line, section } of itemsIn(after)) {
      for (const word of wordsIn(line)) if (!old.has(word)) this.written.get(word).item = name;
      if (line.includes("[x]") && !oldItems.get(name)?.line.includes("[x]")) this.ticked.add(name);
      if (section !== oldItems.get(name)?.section) {
        const earlier = this.sections.get(name) ?? [];
        this.sections.set(name, [...earlier, section]);
      }
    }
  }

  uploaded(word) {
    this.uploads.add(word);
  }

  /** A person was shown these versions, and kept some. Being shown excuses no word that they chose to keep. */
  decided(versions, kept) {
    const keptWords = kept.flatMap(wordsIn);
    for (const word of versions.flatMap(wordsIn)) {
      const times = keptWords.filter((one) => one === word).length;
      this.shown.add(word);
      if (times === 0) this.dropped.add(word);
      if (times > 1) this.copied.add(word);
    }
    for (const word of keptWords) this.kept.set(word, (this.kept.get(word) ?? 0) + 1);
  }

  /** A restored node lacks these words until it has synced, so an editor from before can't delete them there. */
  missedByRestore(words) {
    for (const word of words) this.kept.set(word, (this.kept.get(word) ?? 0) + 1);
  }

  /** A person chose this combination of two edits, and with it the item that each of its words is on. */
  choseCombination(text) {
    for (const word of wordsIn(text)) this.combined.add(word);
  }

  /** How often a word may be there at the end. Each person who chose to keep a removed one may have brought it back. */
  private bounds(word) {
    const kept = this.kept.get(word) ?? 0;
    const least = this.deleted.has(word) || this.dropped.has(word) ? 0 : 1;
    if (this.copied.has(word)) return [least, Number.POSITIVE_INFINITY];
    if (this.deleted.has(word)) return [0, kept];
    return [least, least === 0 ? 1 + kept : 1];
  }

  /**
   * Checks the final files, a map from path to text. Returns the `faults`, the number of `words` that were written,
   * and how many of those were `held` to an exact count, because no person's choice was involved.
   */
  audit(files) {
    const places = new Map();
    const faults = [];
    const note = (word, place) => places.set(word, [...(places.get(word) ?? []), place]);
    for (const [path, text] of files) {
      const items = itemsIn(text);
      for (const word of wordsIn(text)) {
        const item = items.find(({ line }) => wordsIn(line).includes(word));
        note(word, { path, page: pageIn(text), item: item?.name });
      }
      for (const { name, line, section } of items) {
        const isTicked = line.includes("[x]");
        if (isTicked && !this.ticked.has(name) && !this.combined.has(name)) {
          faults.push(`${name} was ticked by nobody`);
        }
        if (this.shown.has(name)) continue;
        if (!isTicked && this.ticked.has(name)) faults.push(`${name} lost its tick`);
        if (!this.sections.get(name)?.includes(section)) faults.push(`${name} strayed into ${section}`);
      }
    }

    let held = 0;
    for (const word of [...this.written.keys(), ...this.uploads]) {
      const found = places.get(word) ?? [];
      const { page, item } = this.written.get(word) ?? {};
      for (const place of found) {
        const isOnOtherItem = place.item !== item && !this.combined.has(word);
        if (place.page !== page || isOnOtherItem) {
          faults.push(`${word} of ${page} ${item} is on ${place.page} ${place.item} in ${place.path}`);
        }
      }
      const [least, most] = this.bounds(word);
      if (found.length < least || found.length > most) faults.push(`${word} is there ${found.length} times`);
      if (least === most) held++;
    }
    return { faults, words: this.written.size + this.uploads.size, held };
  }
}
