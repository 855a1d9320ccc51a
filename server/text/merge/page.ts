import { type Alignment, anyUnit, type Entry, isInAllVersions } from "./alignment.ts";
import { cutBlocks } from "./blocks.ts";
import { type Columns, mergeColumns } from "./columns.ts";
import { foldUnchanged } from "./fold.ts";
import { mergeFrontMatter } from "./front-matter.ts";
import { mergeLines } from "./lines.ts";
import { shiftLines, splitMarks } from "./marks.ts";
import { mergeProse } from "./prose.ts";
import { fitRow, mergeRow } from "./rows.ts";
import { joinAtSeams } from "./seams.ts";
import { checkAgainstLines } from "./second-opinion.ts";
import type { Contest } from "./segments.ts";
import type { Stretch } from "./stretch.ts";
import { toSequence, type Unit, withDescendants } from "./unit.ts";
import { mapVersions, otherSide, SIDES, type Side, soleChange, type Versions } from "./versions.ts";
import { type Rules, weave } from "./weave.ts";

/** Merges markdown block by block. Each text must end in a line feed, or be empty. */
export function mergePage(texts: Versions<string>): Stretch[] {
  const pieces = joinAtSeams(foldUnchanged(mapVersions(texts, cutBlocks)), "paragraph");
  const sequences = mapVersions(texts, (text, version) => toSequence(text, pieces[version]));
  const byBlocks = weave(sequences, (alignment) => new PageRules(alignment));
  return checkAgainstLines(texts, byBlocks);
}

class PageRules implements Rules {
  readonly contests: Contest[] = [];
  /** For the tables whose columns a side changed. */
  private readonly columns = new Map<Entry | undefined, Columns>();

  constructor(private readonly alignment: Alignment) {
    for (const unit of alignment.units.base.filter(({ kind }) => kind === "table")) {
      const table = alignment.entry(unit);
      const columns = mergeColumns(alignment, table);
      if (columns) this.columns.set(table, columns);
      if (columns !== null) continue;
      const units = SIDES.flatMap((side) => withDescendants(table[side] as Unit));
      this.contests.push({ entries: units.map((row) => alignment.entry(row)), allows: "one" });
    }
  }

  mergeEntry(entry: Entry): Stretch[] {
    if (isInAllVersions(entry)) return this.mergeEdits(entry);
    if (entry.ours && entry.theirs) return mergeTwins(entry.ours, entry.theirs);
    return [this.fitAddition(anyUnit(entry), entry.ours ? "ours" : "theirs")];
  }

  private mergeEdits(units: Versions<Unit>): Stretch[] {
    const { base } = units;
    const texts = mapVersions(units, ({ text }) => text);
    const columns = this.columns.get(this.alignment.entry(base.kind === "row" ? base.parent : base));
    const sole = columns ? null : soleChange(texts);
    if (sole !== null) return [sole];

    switch (base.kind) {
      case "front matter":
        return mergeFrontMatter(texts, base.lastLine);
      case "code":
      case "rule":
        return mergeLines(texts, base.line);
      case "row":
        return mergeRow(texts, columns, base);
      case "table":
        return [...mergeHeadLine(units, 0, columns), "\n", ...mergeHeadLine(units, 1, columns)];
      default:
        return mergeProse(units);
    }
  }

  /** A new unit takes the columns that the other side gave its table, or the indent that it gave its item. */
  private fitAddition(unit: Unit, side: Side): string {
    const columns = this.columns.get(this.alignment.entry(unit.parent));
    if (columns) return fitRow(unit.text, side, columns);

    let holder = unit.parent;
    while (holder && !this.alignment.isOld(holder)) holder = holder.parent;
    const entry = this.alignment.entry(holder);
    if (!entry || !isInAllVersions(entry) || holder?.kind !== "item") return unit.text;
    const widths = mapVersions(entry, contentColumn);
    const shift = widths[side] === widths.base ? widths[otherSide(side)] - widths.base : 0;
    return shift === 0 ? unit.text : shiftLines(unit.text, shift, holder.quoted);
  }
}

function contentColumn({ text }: Unit): number {
  const { indent, marker } = splitMarks(text);
  return indent.replaceAll("\t", "    ").length + marker.length;
}

function mergeHeadLine(tables: Versions<Unit>, index: number, columns: Columns | undefined): Stretch[] {
  const line = tables.base.line + index;
  const texts = mapVersions(tables, ({ text }) => text.split("\n")[index] ?? "");
  return mergeRow(texts, columns, { line, lastLine: line }, true);
}

/** Both sides added it. It may differ in its tick, or, if it is known by a label, in all but that. */
function mergeTwins(ours: Unit, theirs: Unit): Stretch[] {
  const texts = { base: "", ours: ours.text, theirs: theirs.text };
  if (ours.text === theirs.text) return [ours.text];
  if (ours.kind === "front matter") return mergeFrontMatter(texts, 1);
  const isSame = ours.key === theirs.key && splitMarks(ours.text).box === splitMarks(theirs.text).box;
  if (isSame) return [theirs.text];
  const { line } = theirs;
  return [{ line, lastLine: line, ours: ours.text, theirs: theirs.text, combined: null, between: null }];
}
