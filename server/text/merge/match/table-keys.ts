import { cellTexts, headingTexts } from "../cut/cells.ts";
import type { Unit } from "../cut/unit.ts";
import { namesSameThing } from "../similarity.ts";

function columnValues(table: Unit, column: number): string[] {
  return table.children.map((row) => cellTexts(row.text)[column] ?? "");
}

function areDistinct(values: readonly string[]): boolean {
  return !values.includes("") && new Set(values).size === values.length;
}

/**
 * True for 1, 2, 3 or "Step 1", "Step 2". Such a column gives a row's position, and changes when rows are added or
 * moved.
 */
function countsRows(values: readonly string[]): boolean {
  const [first = ""] = values;
  const start = /\d+/.exec(first)?.[0];
  if (start !== "0" && start !== "1") return false;
  return values.every((value, index) => value === first.replace(start, String(Number(start) + index)));
}

/**
 * The column that says what each row of a table is about, in the base and in an edit: the first whose cells all differ
 * in both, and are not row numbers.
 */
export class TableKey {
  private constructor(
    private readonly edited: Unit,
    private readonly oldColumn: number,
    private readonly column: number,
  ) {}

  static find(base: Unit, edited: Unit): TableKey | null {
    const oldHeadings = headingTexts(base.text);
    const newHeadings = headingTexts(edited.text);
    for (const [oldColumn, heading] of oldHeadings.entries()) {
      const isInPlace = newHeadings[oldColumn] === heading || !newHeadings.includes(heading);
      if (!newHeadings.includes(heading) && oldHeadings.length !== newHeadings.length) continue;
      const column = isInPlace ? oldColumn : newHeadings.indexOf(heading);
      const values = columnValues(base, oldColumn);
      const isKey = areDistinct(values) && !countsRows(values) && areDistinct(columnValues(edited, column));
      if (isKey) return new TableKey(edited, oldColumn, column);
    }
    return null;
  }

  /** Returns what a row of either table has in this column. */
  nameFor(row: Unit): string {
    return cellTexts(row.text)[this.columnFor(row)] ?? "";
  }

  /** True if the edit may have made another row of this one: by a new name, or by giving its cells another number. */
  mayHaveReplaced(old: Unit, now: Unit): boolean {
    const name = this.nameFor(old);
    if (name !== this.nameFor(now)) return !namesSameThing(name, this.nameFor(now));
    const rest = this.otherCells(old);
    if (!/\d/.test(name) || !/\p{L}/u.test(rest) || rest === this.otherCells(now)) return false;
    const oldRows = new Set(old.group.map(({ key }) => key));
    return this.edited.children.some((row) => !oldRows.has(row.key) && this.otherCells(row) === rest);
  }

  private columnFor(row: Unit): number {
    return row.parent === this.edited ? this.column : this.oldColumn;
  }

  private otherCells(row: Unit): string {
    return cellTexts(row.text).toSpliced(this.columnFor(row), 1).join("|");
  }
}
