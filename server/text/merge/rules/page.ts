import { type Rules, weave } from "../assemble/merge-sequences.ts";
import type { Contest } from "../assemble/segments.ts";
import { isAgreed, type Stretch } from "../chunk.ts";
import { cutBlocks } from "../cut/blocks.ts";
import { foldUnchanged } from "../cut/fold.ts";
import { splitMarks } from "../cut/marks.ts";
import { joinAtSeams } from "../cut/rejoin.ts";
import { toSequence, type Unit, withDescendants } from "../cut/unit.ts";
import { type Alignment, anyUnit, type Entry, isInAllVersions } from "../match/alignment.ts";
import { TableKey } from "../match/table-keys.ts";
import { mapVersions, SIDES, type Side, soleChange, type Versions } from "../versions.ts";
import { type Columns, mergeColumns } from "./columns.ts";
import { fitBlock } from "./fit.ts";
import { mergeFrontMatter } from "./front-matter.ts";
import { labelsIn } from "./labels.ts";
import { checkAgainstLines } from "./line-fallback.ts";
import { mergeLines } from "./lines.ts";
import { mergeProse } from "./prose.ts";
import { fitRow, mergeRow } from "./rows.ts";

/** Merges markdown block by block. Each text must end in a line feed, or be empty. */
export function mergePage(texts: Versions<string>): Stretch[] {
  const pieces = joinAtSeams(foldUnchanged(mapVersions(texts, cutBlocks)), "paragraph");
  const sequences = mapVersions(texts, (text, version) => toSequence(text, pieces[version]));
  const byBlocks = weave(sequences, (alignment) => new PageRules(alignment));
  return checkAgainstLines(texts, byBlocks);
}

class PageRules implements Rules {
  readonly contests: Contest[];
  /** By the edited table. */
  private readonly keys = new Map<Unit, TableKey | null>();
  /** For the tables whose columns a side changed. */
  private readonly columns = new Map<Entry | undefined, Columns>();

  constructor(private readonly alignment: Alignment) {
    this.contests = neededDefinitions(alignment);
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
        return mergeRow(
          texts,
          columns,
          base,
          SIDES.filter((side) => this.mayHaveReplaced(units, side)),
        );
      case "table":
        return [...mergeHeadLine(units, 0, columns), "\n", ...mergeHeadLine(units, 1, columns)];
      default:
        return mergeProse(units);
    }
  }

  private mayHaveReplaced(rows: Versions<Unit>, side: Side): boolean {
    const [table, edited] = [rows.base.parent, rows[side].parent];
    if (!table || !edited) return false;
    if (!this.keys.has(edited)) this.keys.set(edited, TableKey.find(table, edited));
    return this.keys.get(edited)?.mayHaveReplaced(rows.base, rows[side]) ?? false;
  }

  private fitAddition(unit: Unit, side: Side): string {
    const columns = this.columns.get(this.alignment.entry(unit.parent));
    return columns ? fitRow(unit.text, side, columns) : fitBlock(this.alignment, unit, side);
  }
}

/** The definitions that one side removed, and the other has used once more. */
function neededDefinitions(alignment: Alignment): Contest[] {
  const definitions = alignment.units.base.filter(({ kind }) => kind === "definition");
  return definitions.flatMap((unit): Contest[] => {
    const entry = alignment.entry(unit);
    const [keeper, second] = SIDES.filter((side) => entry[side]);
    if (!keeper || second) return [];
    const uses = (units: readonly Unit[]): number =>
      labelsIn(units).filter((label) => label === unit.name).length;
    return uses(alignment.units[keeper]) > uses(alignment.units.base)
      ? [{ entries: [entry], allows: "one" }]
      : [];
  });
}

function mergeHeadLine(tables: Versions<Unit>, index: number, columns: Columns | undefined): Stretch[] {
  const line = tables.base.line + index;
  const texts = mapVersions(tables, ({ text }) => text.split("\n")[index] ?? "");
  const merged = mergeRow(texts, columns, { line, lastLine: line });
  return merged.map((stretch) => (isAgreed(stretch) ? stretch : { ...stretch, between: null }));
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
