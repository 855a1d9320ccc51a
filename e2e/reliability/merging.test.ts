import { expect, test } from "vitest";
import { merge } from "../../server/text/merge.ts";
import { itemsIn, PageEditor, wordsIn } from "../support/page-edits.ts";
import { seeded } from "../support/random.ts";
import { SEED, SOAK } from "./effort.ts";

const CASES = SOAK ? 100_000 : 2000;

function* editedPages() {
  for (let n = 0; n < CASES; n++) {
    const random = seeded(SEED * 1_000_003 + n);
    const editor = new PageEditor(random);
    const base = editor.page("Page");
    const edited = () =>
      Array.from({ length: 1 + random.below(3) }).reduce((text) => editor.edit(text).text, base);
    yield { base, ours: edited(), theirs: edited(), random };
  }
}

/** What is wrong with a result. With `shown`, the words and items in that text were left to a person to drop or keep. */
function faultsIn({ base, ours, theirs }, text, shown = "") {
  const [old, mine, other, now] = [base, ours, theirs, text].map(
    (one) => new Map(itemsIn(one).map((item) => [item.name, item])),
  );
  const decided = new Set(wordsIn(shown));
  const found = wordsIn(text);
  const faults = found.filter((word, at) => found.indexOf(word) !== at).map((word) => `${word} is doubled`);

  // An item that was replaced by one of the same wording has had one word changed, and rightly follows a move.
  const wording = ({ line }) => /[A-Z].* (?=i\d)/.exec(line)[0];
  const replaced = [...old.values()].filter(({ name }) => !mine.has(name) || !other.has(name)).map(wording);
  const isRenamed = (item) => !old.has(item.name) && replaced.includes(wording(item));

  for (const name of new Set([...old.keys(), ...mine.keys(), ...other.keys()])) {
    if (decided.has(name)) continue;
    const [before, item] = [old.get(name), now.get(name)];
    const versions = [mine.get(name), other.get(name)].filter(Boolean);
    const isDeleted = before && versions.length < 2;
    if (isDeleted && item) faults.push(`${name} is back`);
    if (!isDeleted && !item) faults.push(`${name} is lost`);

    const written = versions.flatMap(({ line }) => wordsIn(line)).filter((word) => !before || word !== name);
    for (const word of written)
      if (!wordsIn(item?.line ?? "").includes(word)) faults.push(`${word} is not on ${name}`);
    const isTicked = versions.some(({ line }) => line.includes("[x]"));
    if (isTicked !== Boolean(item?.line.includes("[x]"))) faults.push(`${name} has the wrong tick`);
    const sections = versions.map(({ section }) => section);
    const section = sections.find((one) => one !== before?.section) ?? sections[0];
    // A choice that drops a section sends back what was moved into it.
    if (
      item &&
      item.section !== section &&
      !isRenamed(item) &&
      !(decided.has(section) && !found.includes(section))
    )
      faults.push(`${name} is in ${item.section}, not ${section}`);
  }
  return faults;
}

test("random edits of one page merge to the right items, or clash, and no choice doubles or loses anything else", {
  timeout: 3_600_000,
}, () => {
  let clean = 0;
  for (const { random, ...texts } of editedPages()) {
    const { base, ours, theirs } = texts;
    const { clashes } = merge(base, ours, theirs);
    const choices = new Map(clashes.map(({ line }) => [line, random.pick(["ours", "theirs"])]));
    const settled = merge(base, ours, theirs, choices);
    const shown = clashes.map((clash) => clash.ours + clash.theirs).join("");
    const faults = [...faultsIn(texts, settled.text, shown), ...settled.clashes];
    if (faults.length > 0)
      expect.fail(
        [faults.join("; "), base, ours, theirs, settled.text, JSON.stringify(clashes)].join("\n=====\n"),
      );
    if (clashes.length === 0) clean++;
  }
  // A merge that always asked would pass all of the above.
  expect(clean / CASES).toBeGreaterThan(0.6);
});
