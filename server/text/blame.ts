import { splitLines } from "../git/diff/blob-diff.ts";
import { editScript, mapPositions } from "../git/diff/edit-script.ts";

/** Whether the last line ends in a line feed is no change to that line's words, so every line gets one. */
function completeLines(text: string): string[] {
  return splitLines(text === "" || text.endsWith("\n") ? text : `${text}\n`);
}

/** Returns, for each line of `after`, the line of `before` that it is, counted from 0; -1 for a new or changed one. */
export function traceLines(before: string, after: string): Int32Array {
  const oldLines = completeLines(before);
  const newLines = completeLines(after);
  const positions = mapPositions(editScript(oldLines, newLines), oldLines.length);
  const origins = new Int32Array(newLines.length).fill(-1);
  for (let line = 0; line < positions.length; line++) {
    const position = positions[line] ?? -1;
    if (position >= 0) origins[position] = line;
  }
  return origins;
}
