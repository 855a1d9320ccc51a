const UNSPACED =
  "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}ー";
const LETTER = `(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}_]`;
// A run of an unspaced script is cut at 200 characters, because the segmenter slows with the length of its input.
const TOKEN = new RegExp(
  [
    `([${UNSPACED}][${UNSPACED}\\p{M}]{0,200})`,
    // A number, a date or an address is one word: half of one edit and half of another would be nobody's.
    `${LETTER}(?:['’.:/@-]?${LETTER}|(?<=\\d),\\d){0,1000}`,
    "[^\\S\\n]+",
    "\\n",
    "\\p{RI}\\p{RI}",
    "[^](?:[\\p{M}\\p{EMod}]|\\u200d[^\\n]){0,32}",
  ].join("|"),
  "gu",
);
const TWO_LETTERS = new RegExp(`${LETTER}\\0${LETTER}`, "u");

let segmenter: Intl.Segmenter | undefined;

/** Cuts text into words, runs of spaces, line feeds and single marks, in any script. Joined, they are the text. */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  for (const [token, unspaced] of text.matchAll(TOKEN)) {
    if (!unspaced) {
      words.push(token);
      continue;
    }
    segmenter ??= new Intl.Segmenter("en", { granularity: "word" });
    for (const { segment } of segmenter.segment(token)) words.push(segment);
  }
  return words;
}

/** True if the end of `left` and the start of `right` would read as one word. */
export function runTogether(left: string, right: string): boolean {
  return TWO_LETTERS.test(`${left.slice(-2)}\0${right.slice(0, 2)}`);
}

export function isSpaces(token: string): boolean {
  return /^[^\S\n]+$/.test(token);
}
