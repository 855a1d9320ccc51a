import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeText, encodeLike } from "./encoding.ts";

const WESTERN = "# Café\n\nLe “garçon” a payé 5 €.\nold\n";

test.each([
  ["UTF-8", `\ufeff${WESTERN}`, false],
  ["UTF-16LE", `\ufeff${WESTERN}`, false],
  ["UTF-16BE", `\ufeff${WESTERN}`, false],
  ["UTF-32LE", `\ufeff${WESTERN}`, false],
  ["UTF-16LE", WESTERN, true],
  ["Windows-1252", WESTERN, true],
  ["Windows-1252", "naïve\nold\n", true],
  ["Windows-1252", "Größe für Äpfel, señor\nold\n", true],
  ["Windows-1250", "Zażółć gęślą jaźń. Właśnie śpiewają piosenkę, którą wszyscy znają.\nold\n", true],
  ["Windows-1251", "# Привет\n\nЭто страница о том, как работает наша вики.\nold\n", true],
  ["KOI8-R", "# Привет\n\nЭто страница о том, как работает наша вики.\nold\n", true],
  ["Shift_JIS", "# 日本語\n\nこれはウィキのページです。編集してください。\nold\n", true],
  ["GB18030", "# 中文\n\n这是我们的一个页面，大家都可以在这里编辑和阅读。\nold\n", true],
  ["Big5", "# 中文\n\n這是我們的一個頁面，大家都可以在這裡編輯和閱讀。\nold\n", true],
  ["CP949", "# 한국어\n\n이것은 위키의 페이지입니다. 누구나 편집할 수 있습니다.\nold\n", true],
])("a %s file reads as its text and keeps its encoding: %j", (encoding, source, guessed) => {
  const bytes = iconv.encode(source.replaceAll("\n", "\r\n"), encoding);
  const text = source.replace("\ufeff", "");
  expect(decodeText(bytes)).toEqual({ text, encoding, guessed });
  expect(encodeLike(bytes, text.replace("old", "new"))).toEqual({
    bytes: iconv.encode(source.replace("old", "new").replaceAll("\n", "\r\n"), encoding),
    convertedFrom: null,
  });
});

test("text that the file's encoding can't hold turns it into UTF-8", () => {
  const saved = encodeLike(iconv.encode(WESTERN, "windows-1252"), `${WESTERN}你好\n`);
  expect(saved).toEqual({ bytes: Buffer.from(`${WESTERN}你好\n`), convertedFrom: "Windows-1252" });
});

test("a stray byte does not garble the UTF-8 around it", () => {
  const bytes = Buffer.concat([Buffer.from("Größe "), Buffer.from([0xe9])]);
  expect(decodeText(bytes)).toMatchObject({ text: "Größe é", guessed: true });
  expect(encodeLike(bytes, "Größe é!").bytes).toEqual(Buffer.from("Größe é!"));
});

test("binary data is not text", () => {
  expect(decodeText(Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"))).toBeNull();
});

test("in a file with mixed line ends, each line keeps its own", () => {
  const { bytes } = encodeLike(Buffer.from("a\r\nb\nc\r\nd\ne\r\n"), "new\na\nb\nc\nD\ne\n");
  expect(String(bytes)).toBe("new\r\na\r\nb\nc\r\nD\ne\r\n");
});

test("whatever the file was, a save reads back as the text that was saved", () => {
  const original = fc.array(fc.constantFrom(0x0a, 0x0d, 0x61, 0x20, 0xe9, 0x81, 0xc3, 0xa9, 0xff, 0xfe, 0));
  const text = fc.string({ unit: fc.constantFrom("\n", "a", " ", "é", "Ã", "©", "中") });
  fc.assert(
    fc.property(
      original,
      text,
      (bytes, typed) => decodeText(encodeLike(Buffer.from(bytes), typed).bytes).text === typed,
    ),
    { seed: 1, numRuns: 2000 },
  );
});
