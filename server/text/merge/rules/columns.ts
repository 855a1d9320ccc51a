import { cellTexts, headingTexts } from "../cut/cells.ts";
import type { Unit } from "../cut/unit.ts";
import { type Alignment, type Entry, isInAllVersions } from "../match/alignment.ts";
import { mapVersions, otherSide, type Side, type Versions } from "../versions.ts";

/** For each version, where each column of the merged table is in its rows; -1 for a column that it lacks. */
export type Columns = Versions<readonly number[]>;

/** For each column of an edited table, its place in the base; -1 for a new one. */
function origins(base: readonly string[], edited: readonly string[]): number[] {
  const free = new Set(base.keys());
  const found = edited.map((heading) => {
    const origin = [...free].find((index) => base[index] === heading) ?? -1;
    free.delete(origin);
    return origin;
  });
  const renamed = [...free];
  if (renamed.length !== found.filter((origin) => origin < 0).length) return found;
  // As many headings are new as are gone, so those columns were renamed.
  return found.map((origin) => {
    if (origin >= 0) return origin;
    return renamed.shift() ?? -1;
  });
}

/** True if the side wrote in a column of the base that the merged table would not have. */
function writesOutside(alignment: Alignment, table: Unit, kept: readonly number[]): boolean {
  const dropped = (text: string): string =>
    cellTexts(text.split("\n", 1)[0] ?? "")
      .filter((_, column) => !kept.includes(column))
      .join("");
  return [table, ...table.children].some(
    (row) => dropped(row.text) !== dropped(alignment.entry(row).base?.text ?? ""),
  );
}

/**
 * How a table's columns were added, removed or reordered. Undefined if they were not, and null if the two sides'
 * changes can't both hold.
 */
export function mergeColumns(alignment: Alignment, table: Entry): Columns | null | undefined {
  if (!isInAllVersions(table)) return undefined;
  const names = mapVersions(table, ({ text }) => headingTexts(text));
  const layouts = mapVersions(names, (edited) => origins(names.base, edited));
  const isChanged = (side: Side): boolean => layouts[side].join() !== layouts.base.join();
  if (!isChanged("ours") && !isChanged("theirs")) return undefined;

  const side = isChanged("ours") ? "ours" : "theirs";
  const other = otherSide(side);
  const layout = layouts[side];
  const own = layout.map((_, column) => column);
  if (isChanged(other)) {
    const isSameChange = JSON.stringify(names.ours) === JSON.stringify(names.theirs);
    return isSameChange ? { base: layout, ours: own, theirs: own } : null;
  }
  if (writesOutside(alignment, table[other], layout)) return null;
  return mapVersions(layouts, (_, version) => (version === side ? own : layout));
}
