import { INDENT, numberIn, shiftLines, splitMarks } from "../cut/marks.ts";
import { DIRECTIONS, type Unit } from "../cut/unit.ts";
import { type Alignment, isInAllVersions } from "../match/alignment.ts";
import { otherSide, type Side } from "../versions.ts";

// What one side adds takes the form that the other side gave its neighbours: their bullet, indent or heading level.

/** Returns the neighbour as the other side has it, if only that side changed this part of its form. */
function reformattedNeighbour(
  alignment: Alignment,
  neighbour: Unit | null | undefined,
  side: Side,
  form: (unit: Unit) => string,
): Unit | undefined {
  const entry = alignment.entry(neighbour);
  if (!entry || !isInAllVersions(entry)) return undefined;
  const there = entry[otherSide(side)];
  const old = form(entry.base);
  const onlyOtherChangedIt = form(entry[side]) === old && form(there) !== old;
  return there.kind === entry.base.kind && onlyOtherChangedIt ? there : undefined;
}

/** Returns an item's indent and its kind of marker, such as `  1. ` for `  3. Rinse`. */
function itemForm({ text }: Unit): string {
  const { indent, marker } = splitMarks(text);
  return indent + marker.replace(/\d+/, "1");
}

function indentation({ text }: Unit): string {
  return INDENT.exec(text)?.[0] ?? "";
}

function contentColumn(text: string): number {
  const { indent, marker } = splitMarks(text);
  return indent.replaceAll("\t", "    ").length + marker.length;
}

function fitItem(alignment: Alignment, item: Unit, side: Side): string | null {
  const siblings = DIRECTIONS.flatMap((direction) => alignment.oldSiblingInGroup(item, direction) ?? []);
  const models = siblings.map((sibling) => reformattedNeighbour(alignment, sibling, side, itemForm));
  const [model] = models;
  if (!model || !models.every((one) => one && itemForm(one) === itemForm(model))) return null;
  // One item that was nested under another says nothing about the rest of its list.
  const isNested = alignment.entry(model.parent)?.[side]?.group === item.group;
  if (isNested || siblings.some((sibling) => itemForm(sibling) !== itemForm(item))) return null;

  const own = splitMarks(item.text);
  const { indent, marker } = splitMarks(model.text);
  const keepsNumber = numberIn(own.marker) !== null && numberIn(marker) !== null;
  const newMarker = keepsNumber ? marker.replace(/\d+/, String(numberIn(own.marker))) : marker;
  const start = indent + newMarker;
  const continuation = `\n${indent}${" ".repeat(start.length - indent.length)}`;
  return start + own.box + own.body.replace(/\n[ \t>]*/g, continuation);
}

function fitHeading(alignment: Alignment, heading: Unit, side: Side): string {
  let holder = heading.parent;
  while (holder && !alignment.isOld(holder)) holder = holder.parent;
  const model = reformattedNeighbour(alignment, holder, side, ({ depth }) => String(depth));
  if (!model || !holder) return heading.text;
  const level = Math.min(heading.depth + model.depth - holder.depth, 6);
  return heading.text.replace(/^#+/, "#".repeat(level));
}

/** How far the text of a list item has moved to the right in the merge. */
function shiftInside(alignment: Alignment, item: Unit | null, side: Side): number {
  if (item?.kind !== "item") return 0;
  const text = alignment.isOld(item)
    ? reformattedNeighbour(alignment, item, side, ({ text: own }) => String(contentColumn(own)))?.text
    : fitBlock(alignment, item, side);
  return text ? contentColumn(text) - contentColumn(item.text) : 0;
}

export function fitBlock(alignment: Alignment, unit: Unit, side: Side): string {
  if (unit.kind === "heading") return fitHeading(alignment, unit, side);
  const likeItsSiblings = unit.kind === "item" ? fitItem(alignment, unit, side) : null;
  if (likeItsSiblings !== null) return likeItsSiblings;
  const shift = shiftInside(alignment, unit.parent, side);
  return shift === 0 ? unit.text : shiftLines(unit.text, shift, unit.quoted);
}

/** A line of code between two that the other side indented alike is indented with them. */
export function fitLine(alignment: Alignment, line: Unit, side: Side): string {
  const shifts = DIRECTIONS.map((direction) => {
    const neighbour = alignment.oldSibling(line, direction);
    const model = reformattedNeighbour(alignment, neighbour, side, indentation);
    return model && neighbour ? indentation(model).length - indentation(neighbour).length : 0;
  });
  const [shift = 0, other] = shifts;
  return shift !== 0 && shift === other ? shiftLines(line.text, shift) : line.text;
}
