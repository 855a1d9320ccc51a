import { splitLines } from "../git/diff/blob-diff.ts";
import { editScript } from "../git/diff/edit-script.ts";

/** For each line of `after`, the line of `before` that it is, counted from 0; -1 for one that is new or changed. */
export function traceLines(before: string, after: string): Int32Array {
  // Whether the last line ends in a line feed is no change to that line's words.
  const [a = [], b = []] = [before, after].map((text) =>
    splitLines(text === "" || text.endsWith("\n") ? text : `${text}\n`),
  );
  const origins = new Int32Array(b.length).fill(-1);
  let [i, j] = [0, 0];
  for (const edit of [...editScript(a, b), { to: a.length, newFrom: b.length, newTo: b.length }]) {
    while (j < edit.newFrom) origins[j++] = i++;
    [i, j] = [edit.to, edit.newTo];
  }
  return origins;
}
