import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Chardet from "chardet";
import type Iconv from "iconv-lite";

// Few wikis hold a file that isn't UTF-8, so these tables are loaded when the first one is met.
const require = createRequire(import.meta.url);
const iconv = (): typeof Iconv => require("iconv-lite");
const chardet = (): typeof Chardet => require("chardet");

const WESTERN = "Windows-1252";
/** The detector's names, and the supersets that such files are really saved in. */
const SUPERSETS: Record<string, string> = {
  "ISO-8859-1": WESTERN,
  "ISO-8859-9": "Windows-1254",
  "EUC-KR": "CP949",
};
const UTF8_SEQUENCES =
  /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|([\x80-\xff])/g;
const SAMPLE_BYTES = 16_384;

export function decodeAs(bytes: Buffer, encoding: string): string {
  return iconv().decode(bytes, encoding, { stripBOM: false });
}

export function encodeAs(text: string, encoding: string): Buffer {
  return iconv().encode(text, encoding, { addBOM: false });
}

/** Text in UTF-8 into which a few Windows-1252 bytes have strayed; null if it is not mostly UTF-8. */
export function decodeMixed(bytes: Buffer): string | null {
  let strays = 0;
  let sequences = 0;
  const text = bytes.toString("latin1").replace(UTF8_SEQUENCES, (match, stray?: string) => {
    const piece = Buffer.from(match, "latin1");
    if (!stray && isUtf8(piece)) {
      sequences++;
      return piece.toString();
    }
    strays++;
    return decodeAs(piece, WESTERN);
  });
  return sequences > strays ? text : null;
}

/** The likeliest encoding of bytes that aren't Unicode, among those in which they decode without loss. */
export function guessEncoding(bytes: Buffer): string {
  const lossless = (encoding: string): boolean =>
    iconv().encodingExists(encoding) && encodeAs(decodeAs(bytes, encoding), encoding).equals(bytes);
  // Markdown is mostly ASCII, which tells the detector nothing: it is shown only the lines that hold more.
  const nonAsciiLines = bytes
    .toString("latin1")
    .split(/[\r\n]/)
    .filter((line) => /[\x80-\xff]/.test(line));
  const sample = Buffer.from(nonAsciiLines.join("\n").slice(0, SAMPLE_BYTES), "latin1");
  const detected = chardet()
    .analyse(sample)
    .map(({ name }) => SUPERSETS[name] ?? name.replace(/^w/, "W"))
    .filter((name) => !/^(UTF|ASCII|ISO.2022)/.test(name));

  const candidates = [...new Set([...detected, WESTERN])].filter(lossless);
  // With only a few accents to go by the detector is little better than chance, and Western text is the commonest.
  const sparse = !/[\x80-\xff]{3}/.test(sample.toString("latin1"));
  const ordered = sparse && candidates.includes(WESTERN) ? [WESTERN, ...candidates] : candidates;
  const scores = new Map(ordered.map((encoding) => [encoding, countOddities(decodeAs(sample, encoding))]));
  return ordered.toSorted((a, b) => (scores.get(a) ?? 0) - (scores.get(b) ?? 0))[0] ?? "ISO-8859-1";
}

/** What a wrong decoding tends to produce, and real text seldom holds. */
const ODD = [
  /[\x80-\x9f\p{Co}\uff61-\uff9f]/gu,
  /\p{L}(?![®™°])[\p{S}\p{No}¡¿§¶‡†](?<![\0-\x7f])(?=\p{L})|\p{L}[³¹¾¼±£¥]/gu,
  /\p{Ll}(?![A-Z])\p{Lu}/gu,
  /[a-zA-Z][\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}]|[a-z][\p{sc=Han}\p{sc=Hangul}](?=[a-z])/gu,
  /[À-ÿ]{4}/gu,
];

function countOddities(text: string): number {
  return ODD.reduce((sum, pattern) => sum + (text.match(pattern)?.length ?? 0), 0);
}
