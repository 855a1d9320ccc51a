import { type Piece, TOP_DEPTH, withPlainSpaces } from "./unit.ts";

/** White space with the quote marks that start a line, or the place after a full stop of Chinese or Japanese. */
const SPACE = /[ \t]*(?:\n[ \t>]*)+|[ \t]+|(?<=[。！？])(?=[^\s。！？」』）])/g;
const FULL_STOP = /[.!?…。！？؟।]["'”’»)\]*_`]*$/;
const ABBREVIATION = /(?:^|[\s(])(?:\p{L}|\p{L}\.\p{L}|Mrs?|Ms|Dr|St|No|vs|cf|approx|max|min|Fig)\.$/u;
/** A line as long as this, with no full stop, was probably wrapped. */
const WRAPPED_LENGTH = 50;

interface Break {
  readonly start: number;
  readonly end: number;
  /** "wrap" is the end of a line that may be the middle of a sentence. */
  readonly kind: "stop" | "line" | "wrap";
}

function breakKind(text: string, start: number, space: string): Break["kind"] | null {
  const before = text.slice(Math.max(start - 12, 0), start);
  const after = text.slice(start + space.length, start + space.length + 2);
  const stops = FULL_STOP.test(before);
  if (!space.includes("\n")) {
    const endsSentence = stops && !/^\p{Ll}/u.test(after) && !ABBREVIATION.test(before);
    return endsSentence ? "stop" : null;
  }
  if (stops || before.endsWith(":")) return "stop";

  const isForced = / {2}\n|\n[^\n]*\n/.test(space) || before.endsWith("\\");
  const isShort = start - text.lastIndexOf("\n", start - 1) < WRAPPED_LENGTH;
  return isForced || (isShort && /^\p{Lu}/u.test(after)) ? "line" : "wrap";
}

/** Lines are one sentence only if they lead up to a full stop. Otherwise each stands alone, as in an address. */
function breaksIn(text: string): Break[] {
  const candidates: Break[] = [];
  for (const { 0: space, index: start } of text.matchAll(SPACE)) {
    const isInside = start > 0 && start + space.length < text.length;
    if (!isInside) continue;
    const kind = breakKind(text, start, space);
    if (kind) candidates.push({ start, end: start + space.length, kind });
  }

  const last = text.trimEnd();
  const breaks: Break[] = [{ start: last.length, end: text.length, kind: "line" }];
  let inSentence = FULL_STOP.test(last.slice(-12)) || last.endsWith(":");
  for (const candidate of candidates.reverse()) {
    if (candidate.kind !== "wrap") inSentence = candidate.kind === "stop";
    if (candidate.kind !== "wrap" || !inSentence) breaks.push(candidate);
  }
  return breaks.reverse();
}

export function cutSentences(prose: string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  let gap = "";
  for (const { start, end } of breaksIn(prose)) {
    const text = prose.slice(from, start);
    if (text) {
      pieces.push({ kind: "sentence", gap, text, key: withPlainSpaces(text), depth: TOP_DEPTH });
      gap = "";
    }
    gap += prose.slice(start, end);
    from = end;
  }
  return pieces;
}
