import { splitLines } from "../git/diff/blob-diff.ts";
import { editScript } from "../git/diff/edit-script.ts";

export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/**
 * Gives `text`, which has LF, the line ends of `original`. Where those are mixed, each unchanged line keeps its
 * own and new lines take the commonest, so that a small edit stays a small diff.
 */
export function copyLineEnds(original: string, text: string): string {
  if (!original.includes("\r")) return text;
  const ends = original.match(/\r\n?|\n/g) ?? [];
  const count = (end: string): number => ends.filter((other) => other === end).length;
  const usual = ["\n", "\r\n", "\r"].reduce((best, end) => (count(end) > count(best) ? end : best));
  if (count(usual) === ends.length) return text.replaceAll("\n", usual);

  const lines = splitLines(text);
  const chosen: string[] = [];
  let at = 0;
  for (const { from, to, newFrom, newTo } of editScript(splitLines(withLineFeeds(original)), lines)) {
    for (; at < from; at++) chosen.push(ends[at] ?? usual);
    for (let n = 0; n < newTo - newFrom; n++) {
      const replaced = from + n < to ? ends[from + n] : undefined;
      chosen.push(replaced ?? usual);
    }
    at = to;
  }
  const all = chosen.concat(ends.slice(at));
  let result = "";
  for (const [index, line] of lines.entries()) {
    const end = all[index] ?? usual;
    // A lone CR before an empty line's LF would read as one line end, and the empty line would be lost.
    const fuses = end === "\r" && lines[index + 1] === "\n" && (all[index + 1] ?? usual) === "\n";
    result += line.replace("\n", fuses ? "\n" : end);
  }
  return result;
}
